import { evaluate } from '#engine/evaluate.ts';
import { singleThread } from '#engine/foundation/simulation/runner.ts';

export async function evaluateText(input) {
  const { result, presentation } = await evaluate(JSON.parse(input), singleThread);
  return { result: JSON.stringify(result), presentation: JSON.stringify(presentation) };
}
