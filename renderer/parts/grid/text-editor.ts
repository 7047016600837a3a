import type { ICellEditorComp, ICellEditorParams } from 'ag-grid-community';

/** AG Grid's own editor selects its text again a task after Tab, so that the next key wipes out those before it. */
export class TextEditor implements ICellEditorComp {
  private readonly input = document.createElement('input');
  private selectsAll = false;

  init({ eventKey, value }: ICellEditorParams): void {
    const isCharacter = eventKey?.length === 1;
    this.selectsAll = !isCharacter && eventKey !== 'F2';
    Object.assign(this.input, {
      className: 'cell-entry',
      ariaLabel: 'Cell entry',
      autocomplete: 'off',
      value: isCharacter ? eventKey : String(value ?? ''),
    });
  }

  getGui(): HTMLElement {
    return this.input;
  }

  afterGuiAttached(): void {
    this.input.focus();
    if (this.selectsAll) this.input.select();
  }

  focusIn(): void {
    this.input.focus();
  }

  getValue(): string {
    return this.input.value;
  }
}
