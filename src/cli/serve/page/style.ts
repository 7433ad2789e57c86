import { Html } from './html.js';

export const STYLE = /* @__PURE__ */ new Html(`
:root { color-scheme: light dark; --line: #8884; --faint: #8881; --quiet: light-dark(#5c6470, #a0a8b4) }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 80rem; margin: 0 auto; padding: 1rem 1.5rem 3rem }
header { display: flex; flex-wrap: wrap; gap: 1rem; align-items: center; justify-content: space-between }
h1 { font-size: 1.5rem; margin: 0; overflow-wrap: anywhere }
h2 { font-size: 1.15rem; margin: 2rem 0 .5rem; border-bottom: 1px solid var(--line) }
h3 { font-size: 1rem; margin: 1.25rem 0 .35rem }
p { margin: .35rem 0 }
small, .quiet { color: var(--quiet); font-weight: normal }
nav a { margin-right: .75rem }
button { font: inherit; padding: .4rem 1rem; cursor: pointer }
.scrolls { overflow: auto; max-height: 24rem; border: 1px solid var(--line); border-radius: 6px }
table { border-collapse: collapse; width: 100%; font-size: 13px }
th, td { padding: .3rem .6rem; text-align: left; white-space: nowrap }
th, td { max-width: 22rem; overflow: hidden; text-overflow: ellipsis }
th { position: sticky; top: 0; background: Canvas; box-shadow: 0 1px var(--line) }
tr:nth-child(even) { background: var(--faint) }
td img { height: 24px; border-radius: 4px; vertical-align: middle }
.lines td { font-family: ui-monospace, monospace; width: 1%; max-width: 40rem }
.lines td:last-child { width: auto }
.failed { color: light-dark(#b3261e, #ff8a80) }
`);
