// What `sluice check` does, as a Node script would: read lines, check them, write the valid ones.
const fs = require('fs');
const readline = require('readline');
const Ajv = require('ajv/dist/2020');
const addFormats = require('ajv-formats');

const [schemaFile, inputFile] = process.argv.slice(2);
const isValid = addFormats(new Ajv({allErrors: true, strict: false}))
  .compile(JSON.parse(fs.readFileSync(schemaFile)));

let valid = [];
function flush() {
  process.stdout.write(valid.join(''));
  valid = [];
}

readline.createInterface({input: fs.createReadStream(inputFile)})
  .on('line', line => {
    const record = JSON.parse(line);
    if (!isValid(record)) {
      console.error(isValid.errors);
    } else if (valid.push(JSON.stringify(record) + '\n') === 100) {
      flush();
    }
  })
  .on('close', flush);
