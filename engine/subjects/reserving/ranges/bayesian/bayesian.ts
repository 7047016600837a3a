import { required } from '#engine/foundation/documents/input-error.ts';
import { noteThat } from '#engine/foundation/documents/warning.ts';
import type { RangeModel } from '../forecast.ts';
import { sampled } from './sampling.ts';
import { setUp } from './set-up.ts';

// The CSR, CAY and IPI models of Meyers (2019).

export const changingSettlement: RangeModel = (evidence, runner) =>
  sampled(setUp(evidence, [{ ladder: evidence.main, kind: 'settling', anchored: true }]), evidence, runner);

export const correlatedYears: RangeModel = (evidence, runner) => {
  const { main, incurred } = evidence;
  const own = setUp(evidence, [{ ladder: incurred ?? main, kind: 'correlated', anchored: true }]);
  if (incurred)
    own.warnings.push(
      noteThat(
        'The model is fitted to the incurred triangle. The reserve is its ultimate less the latest paid amount.',
      ),
    );
  return sampled(own, evidence, runner);
};

export const paidIncurred: RangeModel = (evidence, runner) => {
  const incurred = required(evidence.incurred, ['incurred'], 'the paid and incurred model');
  const own = setUp(evidence, [
    { ladder: evidence.main, kind: 'settling', anchored: false },
    { ladder: incurred, kind: 'correlated', anchored: true },
  ]);
  return sampled(own, evidence, runner);
};
