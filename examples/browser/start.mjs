// Bundles the page and serves it, for the back end at the given address:
//   npx fluent-fake serve examples/browser/openapi.yaml --stateful --count 12
//   node examples/browser/start.mjs http://127.0.0.1:4010
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';

const [apiUrl = 'http://127.0.0.1:4010'] = process.argv.slice(2);
const bundler = await context({
  absWorkingDir: fileURLToPath(new URL('.', import.meta.url)),
  entryPoints: ['index.html', 'page.js'],
  loader: { '.html': 'copy' },
  define: { API_URL: JSON.stringify(apiUrl) },
  bundle: true,
  format: 'esm',
  outdir: 'site',
  write: false,
});
const { port } = await bundler.serve({ host: '127.0.0.1', port: 0 });
console.log(`The page is at http://127.0.0.1:${port}`);
