const KEYS = { undo: { key: 'z' }, redo: { key: 'z', shiftKey: true }, selectAll: { key: 'a' } };

/** For the desktop's menus. The command goes to whatever takes its keys, and failing that to the text that has the focus. */
export function editCommand(name: keyof typeof KEYS): void {
  const event = new KeyboardEvent('keydown', { ...KEYS[name], ctrlKey: true, bubbles: true, cancelable: true });
  if ((document.activeElement ?? document.body).dispatchEvent(event)) document.execCommand(name);
}
