import { z } from 'zod';
import { companyOf } from '#main/services/company/company.ts';
import { PRESETS, REPORT_FORMATS } from '#main/services/reports/choices.ts';
import { firstPreset, reportOf } from '#main/services/reports/presets.ts';
import { download, route } from './route.ts';

const PREVIEWED_LINES = 5;

const choices = z.object({
  ids: z.array(z.int()).min(1),
  preset: z.enum(PRESETS).optional(),
  sections: z.record(z.string(), z.boolean()).optional(),
  title: z.string().optional(),
  commentary: z.string().optional(),
  locale: z.string().optional(),
});

export const reportRoutes = {
  'runs.report': route(choices.extend({ format: z.enum(REPORT_FORMATS) }), async ({ store, pool }, input) =>
    download(
      await pool.run('report', { pack: reportOf(store, input.ids, input, companyOf(store)), format: input.format }),
    ),
  ),

  'reports.firstPreset': route(choices.pick({ ids: true }), ({ store }, { ids }) => firstPreset(store, ids)),

  'reports.preview': route(choices, async ({ store, pool }, input) => {
    const pack = reportOf(store, input.ids, input, companyOf(store), PREVIEWED_LINES);
    const html = new TextDecoder().decode(await pool.run('report', { pack, format: 'html' }));
    return { html, ticks: pack.ticks ?? [] };
  }),
};
