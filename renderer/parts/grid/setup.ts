import {
  CellStyleModule,
  ClientSideRowModelModule,
  ModuleRegistry,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  SelectEditorModule,
  TextEditorModule,
  themeQuartz,
  TooltipModule,
} from 'ag-grid-community';

ModuleRegistry.registerModules([
  ClientSideRowModelModule,
  TextEditorModule,
  SelectEditorModule,
  CellStyleModule,
  TooltipModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
]);

export const ROW_HEIGHT = 24;

export const GRID_THEME = themeQuartz.withParams({
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  fontSize: 12,
  dataFontSize: 12,
  headerFontSize: 11.5,
  headerFontWeight: 600,
  spacing: 3,
  cellHorizontalPadding: 6,
  rowHeight: ROW_HEIGHT,
  wrapperBorderRadius: 5,
  columnBorder: true,
  accentColor: 'var(--accent)',
  backgroundColor: 'var(--surface)',
  foregroundColor: 'var(--ink)',
  borderColor: 'var(--line)',
  headerBackgroundColor: 'var(--wash)',
  headerTextColor: 'var(--soft)',
  headerColumnResizeHandleColor: 'transparent',
  rowHoverColor: 'transparent',
});
