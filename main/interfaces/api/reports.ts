import { z } from 'zod';
import { PRESETS, REPORT_FORMATS } from '#main/services/reports/choices.ts';
import { packOf } from '#main/services/reports/pack.ts';
import { download, route } from './route.ts';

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
    download(await pool.run('report', { pack: packOf(store, input.ids, input), format: input.format })),
  ),

  'reports.preview': route(choices, async ({ store, pool }, input) => {
    const pack = packOf(store, input.ids, input);
    const html = new TextDecoder().decode(await pool.run('report', { pack, format: 'html' }));
    return { html, title: pack.title, ticks: [] as { title: string; ticked: boolean }[] };
  }),
};
