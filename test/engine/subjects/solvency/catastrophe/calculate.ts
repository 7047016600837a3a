import { catastropheRisk } from '#engine/subjects/solvency/catastrophe/catastrophe.ts';
import { CATASTROPHE_RULES } from '#engine/subjects/solvency/catastrophe/rules.ts';
import { catastropheSchema } from '#engine/subjects/solvency/catastrophe/schema.ts';

export const parsed = (more) => catastropheSchema.parse({ kind: 'catastrophe-risk', currency: 'EUR', ...more });
export const charge = (more, regime = 'eu-2020') => catastropheRisk(parsed(more), CATASTROPHE_RULES[regime]);
export const said = ({ warnings }, level) =>
  warnings
    .filter((warning) => warning.level === level)
    .map(({ text }) => text)
    .join('\n');
export const storm = (region, more) => ({ peril: 'windstorm', region, ...more });
