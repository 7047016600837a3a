import { extname } from 'node:path';
import { refuse } from '#engine/foundation/documents/input-error.ts';
import { companyOf } from '#main/services/company/company.ts';
import { type Choices, PRESETS, REPORT_FORMATS } from '#main/services/reports/choices.ts';
import { checkSections, reportOf } from '#main/services/reports/presets.ts';
import { writeReport } from '#main/services/reports/write.ts';
import { withWorkspace } from './environment.ts';
import { type Action, type Flags, runId } from './flags.ts';
import { outOf, writeWhole } from './out.ts';

function choicesOf({ preset, with: added = [], without = [], title, comment }: Flags): Choices {
  if (preset === undefined && added.length + without.length > 0) refuse([], '--with and --without need a --preset.');
  return {
    preset:
      preset === undefined
        ? undefined
        : (PRESETS.find((known) => known === preset) ?? refuse([], `--preset must be one of ${PRESETS.join(', ')}.`)),
    sections: Object.fromEntries([...added.map((own) => [own, true]), ...without.map((own) => [own, false])]),
    title,
    commentary: comment,
  };
}

export const report: Action = async (ids, flags) => {
  const [out, choices] = [outOf(flags), choicesOf(flags)];
  const format =
    REPORT_FORMATS.find((known) => `.${known}` === extname(out).toLowerCase()) ??
    refuse([], '--out must end in .pdf, .xlsx or .html.');
  const pack = await withWorkspace(flags, (store) => reportOf(store, ids.map(runId), choices, companyOf(store)));
  checkSections(pack, Object.keys(choices.sections ?? {}));
  return writeWhole(out, await writeReport(pack, format));
};
