import { stat } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { RampwrightError } from '../base/errors.js';
import { isSameFile, writeAtomically } from '../base/files.js';
import { importFile } from '../import/import-file.js';
import { checkOptions, type ImportOptions } from '../import/options.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { print, printable, printError, printRaw, ProgressLine } from './terminal.js';

const FLAGS = {
  output: { type: 'string', short: 'o' },
  'cell-size': { type: 'string' },
  unit: { type: 'string' },
  up: { type: 'string' },
  ceiling: { type: 'string' },
  'height-range': { type: 'string' },
  'no-denoise': { type: 'boolean' },
  force: { type: 'boolean' },
} as const;

function agrees(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    terminal.once('close', () => resolve(false));
    terminal.question(printable(`${question} [y/N] `), (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}

async function checkOutput(output: string, input: string, force = false): Promise<void> {
  if (!(await stat(output).catch(() => undefined))?.isFile()) return;
  if (isSameFile(output, input)) throw new RampwrightError(`${output} is the file to import; name another for the map`);
  if (force || (process.stdin.isTTY && process.stderr.isTTY && (await agrees(`${output} exists. Replace it?`)))) return;
  throw new RampwrightError(`${output} exists and was left as it is; --force replaces it`);
}

export const command: Command = {
  usage: `Usage: rampwright import FILE -o MAP [options]

Makes a map from a point cloud (.pcd .ply .xyz .npy), an OctoMap (.bt .ot), a mesh (.stl .obj
.ply .gltf .glb), an image (.png .pgm) or a grid (.csv .npy .asc), and says what it guessed.

Options:
  -o, --output MAP          where to write the map; name it *.heightmap.json, or - for standard output
  --cell-size 2cm           the side of a cell; needed for an image or a plain grid
  --unit m|cm|mm            the unit of the numbers in the file
  --up auto|z|y|x|-z|-y|-x  the file's axis that points up
  --ceiling 1.5m|none       where to cut the scene off, above the floor
  --height-range 0m:0.6m    the heights of black and white; needed for an image
  --no-denoise              keep a scan's noise
  --force                   replace MAP without asking

Examples:
  rampwright import scan.pcd -o room.heightmap.json
  rampwright import part.stl -o part.heightmap.json --unit mm --up y
  rampwright import steps.png -o steps.heightmap.json --cell-size 2cm --height-range 0m:0.6m`,

  async run(args) {
    const { values, positionals } = parseOptions(args, FLAGS);
    const { output, unit, up, ceiling } = values;
    if (positionals.length !== 1) throw new UsageError('import needs one file');
    if (!output) throw new UsageError('import needs -o and the name of the map to write');
    const denoise = values['no-denoise'] ? false : undefined;
    const options = { cellSize: values['cell-size'], unit, up, ceiling, heightRange: values['height-range'], denoise };
    const settings = checkOptions(options as ImportOptions);
    if (positionals[0] === '-') throw new UsageError('import needs a file, whose name helps to tell its format');
    if (output !== '-') await checkOutput(output, positionals[0], values.force);

    const progress = new ProgressLine();
    const spare = (sideFile: string) => {
      if (isSameFile(output, sideFile)) throw new RampwrightError(`it reads ${output}; name another file for the map`);
    };
    const importing = importFile(positionals[0], settings, (stage) => progress.show(stage), spare);
    const { text, notes } = await importing.finally(() => progress.clear());
    if (output === '-') {
      printRaw(text);
      printError(notes.join('\n'));
    } else {
      await writeAtomically(output, text);
      print([...notes, `Wrote ${output}.`].join('\n'));
    }
    return EXIT.done;
  },
};
