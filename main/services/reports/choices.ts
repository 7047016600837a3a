export const REPORT_FORMATS = ['pdf', 'xlsx', 'html'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const PRESETS = ['board', 'actuarial', 'audit'] as const;
export type Preset = (typeof PRESETS)[number];

/** What the user decides about a report. */
export interface Choices {
  /** With none, every stored exhibit and input is printed as it is. */
  preset?: Preset;
  /** By title, where the user differs from the preset. */
  sections?: Record<string, boolean>;
  title?: string;
  commentary?: string;
  locale?: string;
}

export interface Tick {
  title: string;
  ticked: boolean;
}
