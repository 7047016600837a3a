/** docs/corrections.md, from the engine's list. */
export function correctionsPage(corrections) {
  const code = (names) => names.map((name) => `\`${name}\``).join(', ');
  const entry = ({ id, title, why, kinds, figures }) =>
    `### ${title}\n\n${why}\n\n- Id: \`${id}\`\n- Kinds: ${code(kinds)}\n- Figures: ${code(figures)}`;
  const byEngine = [...Map.groupBy(corrections, ({ version }) => version)].map(
    ([version, own]) => `## Engine ${version}\n\n${own.map(entry).join('\n\n')}`,
  );
  return `# Corrections

Every change to a figure that an earlier engine gave. A stored run keeps its figures. History flags the runs that a correction may touch, and [replay](workspace.md#replay) shows which figures move and cites the correction. To adopt the new figures, run the analysis again.

A name under "Figures" stands for that field of the result wherever it occurs, with all that it holds. \`npm run docs\` writes this page from \`engine/corrections.ts\`.

${byEngine.join('\n\n') || 'No figure has been corrected.'}
`;
}
