// The package's own types cover only its main entry, which reads Math.random when it loads.
declare module 'seedrandom/lib/alea.js' {
  export default function alea(seed: string): { int32(): number };
}
