declare module 'seedrandom/lib/xor4096.js' {
  import type { PRNG } from 'seedrandom';
  export default function xor4096(seed: string): PRNG;
}

declare module 'plotly.js-cartesian-dist-min' {
  import * as Plotly from 'plotly.js';
  export default Plotly;
}
