/** docs/corrections.md, from the engine's list. */
export function correctionsPage(corrections) {
  const code = (names) => names.map((name) => `\`${name}\``).join(', ');
  const entry = ({ id, title, why, kinds }) => `### ${title}\n\n${why}\n\n\`${id}\`, in ${code(kinds)}.`;
  const byEngine = [...Map.groupBy(corrections, ({ version }) => version)].map(
    ([version, own]) => `## Engine ${version}\n\n${own.map(entry).join('\n\n')}`,
  );
  return `# Corrections

Every change to a figure that an earlier engine gave. A stored run keeps its figures. History flags the runs that a correction may touch, and [replay](workspace.md#replay) shows which figures move and cites the correction. To adopt the new figures, run the analysis again.

Each entry ends with its id and the kinds that it touches. \`npm run docs\` writes this page from \`engine/corrections.ts\`, which also lists the result fields that each can move.

${byEngine.join('\n\n') || 'No figure has been corrected.'}

## Files read by release 1.0.0

Replay does not read a file again, so it cannot show these. Release 1.0.0 misread \`645.–\` as negative, forward or monthly curves as yearly spot rates, and factor rows as origins. It ignored \`where\` on a form's table. Import such files again.

It also guessed at undeclared increments, lists of claims, several currencies, and rows or columns that would be dropped. A script may now be stopped there with a question: add the option that it names.
`;
}
