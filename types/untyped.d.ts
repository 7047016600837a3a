declare module 'seedrandom/lib/xor4096.js' {
  import type { State, StatefulPRNG } from 'seedrandom';
  export default function xor4096(seed: string, options?: { state: true }): StatefulPRNG<State.Xor4096>;
}

declare module 'plotly.js-cartesian-dist-min' {
  import * as Plotly from 'plotly.js';
  export default Plotly;
}
