import { type ReactNode, useState } from 'react';
import { formatValue } from '#engine/foundation/exhibits/format.ts';
import type { InputOf } from '#main/interfaces/api/handler.ts';
import type { LineReview, Point } from '#main/services/company/queries.ts';
import { InputField } from '#renderer/parts/controls/controls.tsx';
import { Dialog } from '#renderer/parts/controls/Dialog.tsx';
import { LOCALE, worded } from '#renderer/parts/controls/locale.ts';
import { Alert } from '#renderer/parts/controls/messages.tsx';
import { call } from '#renderer/state/api.ts';
import { useEdition } from '#renderer/state/closes.ts';
import { useAnswer, useWorkspace } from '#renderer/state/workspace.ts';

type Remark = InputOf<'close.remark'>['remarks'][number];

const ACTS = { agree: 'Agreed', query: 'Query', answer: 'Answer' };

function RemarkDialog({
  remark,
  onGiven,
  onClose,
}: {
  remark: Remark;
  onGiven(remark: Remark): unknown;
  onClose(): void;
}): ReactNode {
  const [text, setText] = useState('');
  const label = ACTS[remark.act];
  return (
    <Dialog
      title={`${label}: ${remark.line}`}
      onClose={onClose}
      action={{ label: 'Record', disabled: !text.trim(), work: () => onGiven({ ...remark, text }) }}
    >
      <p>{worded(remark.judgement)}</p>
      <InputField label={label} type="prose" value={text} onChange={setText} />
    </Dialog>
  );
}

function Said({ remarks }: Pick<Point, 'remarks'>): ReactNode {
  return remarks.map(({ act, user, text }, k) => (
    <div key={k} className={act === 'query' && k === remarks.length - 1 ? 'to-check' : 'help'}>
      {ACTS[act]} by {user}
      {text && `: ${text}`}
    </div>
  ));
}

/** Every judgement of the close with its reason and effect, to agree or query. Nothing here changes a figure. */
export function ReviewPanel({ item, isSigned }: { item: number; isSigned: boolean }): ReactNode {
  const { attempt, refresh } = useWorkspace();
  const { answer, error } = useAnswer('close.judgements', { item }, useEdition());
  const [asked, ask] = useState<Remark>();
  if (!answer) return error && <Alert>{error}</Alert>;
  const record = (...remarks: Remark[]): Promise<void> => call('close.remark', { item, remarks }).then(refresh);
  const agreeing = (lines: LineReview[]): Remark[] =>
    lines.flatMap(({ line, points }) =>
      points.flatMap(({ judgement, state }) => (state === 'open' ? { line, judgement, act: 'agree' } : [])),
    );
  const actions = (line: string, { judgement, state }: Point): ReactNode =>
    state === 'queried' ? (
      <button onClick={() => ask({ line, judgement, act: 'answer' })}>Answer…</button>
    ) : (
      <>
        {state === 'open' && (
          <button onClick={() => attempt(() => record({ line, judgement, act: 'agree' }))}>Agree</button>
        )}{' '}
        <button onClick={() => ask({ line, judgement, act: 'query' })}>Query…</button>
      </>
    );
  return (
    <figure className="exhibit broad">
      <figcaption>
        <h2>Judgements to review</h2>
        {!isSigned && agreeing(answer.lines).length > 0 && (
          <button onClick={() => attempt(() => record(...agreeing(answer.lines)))}>Agree with all the rest</button>
        )}
      </figcaption>
      <table aria-label="Judgements to review" className="worksheet">
        <thead>
          <tr>
            {['Line', 'Judgement', 'Reason'].map((heading) => (
              <th key={heading} scope="col" className="words">
                {heading}
              </th>
            ))}
            <th scope="col">
              Effect <small>{answer.label}</small>
            </th>
            <th scope="col" className="words">
              Review
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          {answer.lines.flatMap(({ line, points }) =>
            points.map((point, k) => (
              <tr key={`${line} ${k}`}>
                <td className="words">{k === 0 ? line : <span className="unseen">{line}</span>}</td>
                <td className="words">{worded(point.judgement)}</td>
                <td className="words">{point.reason}</td>
                <td>
                  {point.effect === undefined
                    ? ''
                    : formatValue(point.effect && point.effect / answer.size, 'amount', LOCALE, answer.scale)}
                </td>
                <td className="words">
                  <Said remarks={point.remarks} />
                </td>
                <td>{!isSigned && actions(line, point)}</td>
              </tr>
            )),
          )}
        </tbody>
      </table>
      <p className="help">
        An effect is what the judgement adds to the reserve, with all the others in place. An agreement lapses when its
        judgement or reserve changes.
      </p>
      {asked && <RemarkDialog remark={asked} onGiven={record} onClose={() => ask(undefined)} />}
    </figure>
  );
}
