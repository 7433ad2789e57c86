require('./samples.cjs')(require('./required.cjs')).then(console.log);
