import { basename } from 'node:path';
import { RampwrightError } from '../../base/errors.js';
import { convert } from '../../import/convert.js';
import { missingScale } from '../../import/from-table.js';
import { checkOptions, optionsOf } from '../../import/options.js';
import type { HeightField } from '../../import/raster/height-field.js';
import { resampled } from '../../import/raster/resample.js';
import { readContent } from '../../import/read.js';
import type { FileContent } from '../../import/content.js';
import type {
  FromImportWorker,
  ImportState,
  Picture,
  SourceFile,
  SourceKind,
  ToImportWorker,
} from '../../protocol/import.js';
import { changedAmong, stamped } from './sources.js';

const PICTURE_SIDE = 1200;

function pictureOf(field: HeightField, skippedCells?: Uint8Array): Picture {
  const cellSize = field.cellSize * Math.ceil(Math.max(field.columns, field.rows) / PICTURE_SIDE);
  const { beneath, ...picture } = resampled(field, cellSize);
  const skipped = skippedCells && { ...field, beneath: undefined, heights: new Float32Array(skippedCells) };
  return {
    ...picture,
    headroom: beneath?.underside.map((underside, cell) => underside - beneath.floor[cell]),
    skipped: skipped && new Uint8Array(resampled(skipped, cellSize).heights),
  };
}

const kindOf = (content: FileContent): SourceKind =>
  content.kind === 'geometry' ? 'geometry' : content.white ? 'image' : 'grid';

/** Answers the requests for one file. It is read again only if it has changed, so that changing a setting is quick. */
export function previewer(post: (message: FromImportWorker) => void): (request: ToImportWorker) => Promise<void> {
  let content: FileContent | undefined;
  let sources: SourceFile[] = [];
  const finish = (state: ImportState, map?: Uint8Array) => post({ state, map, sources });
  const onStage = (stage: string) => post({ state: { phase: 'working', stage } });

  return async ({ path, options }) => {
    try {
      if (!content || changedAmong(sources)) {
        onStage('Reading');
        content = undefined;
        sources = [stamped(path)];
        content = await readContent(path, (sideFile) => sources.push(stamped(sideFile)));
      }
      const kind = kindOf(content);
      const settings = checkOptions(options);
      const missing = content.kind === 'table' ? missingScale(content, settings) : [];
      if (content.kind === 'table' && missing.length > 0) {
        const { columns, rows, values } = content;
        const picture = pictureOf({ columns, rows, cellSize: 1, origin: [0, 0], heights: new Float32Array(values) });
        return finish({ phase: 'unscaled', kind, picture, missing });
      }
      const { field, settings: used, notes, text, skippedCells } = convert(content, path, settings, onStage);
      finish(
        { phase: 'ready', kind, picture: pictureOf(field, skippedCells), used: optionsOf(used), notes },
        new TextEncoder().encode(text),
      );
    } catch (error) {
      if (!(error instanceof RampwrightError)) throw error;
      finish({
        phase: 'failed',
        kind: content && kindOf(content),
        message: error.message.replace(path, () => basename(path)),
      });
    }
  };
}
