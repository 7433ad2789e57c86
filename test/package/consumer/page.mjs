import samples from './samples.cjs';

// Imported late, so that a failure to load is reported too.
import('./imported.mjs')
  .then(samples)
  .catch((error) => JSON.stringify({ failure: error.stack }))
  .then((body) => fetch('/report', { method: 'POST', body }));
