import { type ChangeEvent, type ReactNode, useId } from 'react';
import { useUnfinished } from '../typing/unfinished.ts';

export interface Described {
  id: string;
  'aria-describedby': string;
  'aria-invalid'?: true;
}

interface LabelledProps {
  label: string;
  unit?: string;
  help?: ReactNode;
  error?: string;
  aside?: ReactNode;
  wide?: boolean;
  tone?: string;
  children(control: Described): ReactNode;
}

/** A control with its label, unit, line of help and error. */
export function Labelled({ label, unit, help, error, aside, wide, tone, children }: LabelledProps): ReactNode {
  const id = useId();
  return (
    <div className={['field', wide && 'wide', tone].filter(Boolean).join(' ')}>
      <div className="field-head">
        <label htmlFor={id}>{label}</label>
        {unit && <span className="unit">{unit}</span>}
        {aside}
      </div>
      {children({ id, 'aria-describedby': `${id}-help`, 'aria-invalid': error ? true : undefined })}
      <p id={`${id}-help`} className={error ? 'fault' : 'help'}>
        {error ?? help}
      </p>
    </div>
  );
}

interface SelectProps<Key extends string> extends Partial<Described> {
  value: Key | undefined;
  options: Partial<Record<Key, string>> | readonly Key[];
  /** The label of choosing nothing, where that is allowed. */
  blank?: string;
  'aria-label'?: string;
  onChoose(value: Key | undefined): void;
}

export function Select<Key extends string>({ value, options, blank, onChoose, ...rest }: SelectProps<Key>): ReactNode {
  const entries = (Array.isArray(options) ? options.map((key) => [key, key]) : Object.entries(options)) as [
    Key,
    string,
  ][];
  const stray = value !== undefined && !entries.some(([key]) => key === value);
  return (
    <select
      {...rest}
      value={value ?? ''}
      onChange={(event) => onChoose((event.target.value || undefined) as Key | undefined)}
    >
      {(blank !== undefined || value === undefined) && <option value="">{blank ?? 'Choose…'}</option>}
      {stray && <option>{value}</option>}
      {entries.map(([key, label]) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<Key extends string>({
  label,
  help,
  ...select
}: SelectProps<Key> & { label: string; help?: string }): ReactNode {
  return (
    <Labelled label={label} help={help}>
      {(control) => <Select {...control} {...select} />}
    </Labelled>
  );
}

/** A labelled input that reports every keystroke, for dialogs. */
export function InputField({
  label,
  help,
  value,
  onChange,
  type = 'text',
}: {
  label: string;
  help?: string;
  value: string;
  onChange(text: string): void;
  type?: string;
}): ReactNode {
  const keep = useUnfinished(type === 'search' ? undefined : label, onChange);
  const report = ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void => {
    keep(target.value);
    onChange(target.value);
  };
  return (
    <Labelled label={label} help={help} wide={type !== 'date'}>
      {(control) =>
        type === 'prose' ? (
          <textarea {...control} rows={5} value={value} onChange={report} />
        ) : (
          <input {...control} type={type} value={value} onChange={report} />
        )
      }
    </Labelled>
  );
}

export function Check({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} /> {label}
    </label>
  );
}

export function FileButton({
  label,
  accept,
  primary,
  onFile,
}: {
  label: string;
  accept?: string;
  primary?: boolean;
  onFile(file: File): void;
}): ReactNode {
  return (
    <label className={primary ? 'button primary' : 'button'}>
      {label}
      <input
        type="file"
        className="unseen"
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          target.value = '';
        }}
      />
    </label>
  );
}
