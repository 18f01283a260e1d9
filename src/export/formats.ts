import type { Analysis } from '../plan/pipeline.js';

/** By file extension. */
export const EXPORT_FORMATS = {
  svg: { name: 'SVG', holds: 'a sheet of A4 pages, to set the plan out with a tape measure' },
  html: { name: 'HTML', holds: 'the same sheet, to print from any browser' },
  csv: { name: 'CSV', holds: 'every piece to place, with its pose and build step' },
  json: { name: 'JSON', holds: 'the plan, with a route to each reached place' },
  glb: { name: 'GLB', holds: 'terrain and pieces as a coloured glTF scene' },
  stl: { name: 'STL', holds: 'terrain and pieces as one mesh' },
  sdf: { name: 'SDF', holds: 'a world for Gazebo, in metres' },
  graphml: { name: 'GraphML', holds: 'the graph of regions and structures' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** Near the start of each export that can also be imported. They tell an earlier export from a user's own file. */
export const SIGNATURES = {
  csv: 'step,structure,column,level,piece,',
  stl: 'Rampwright, z up,',
  glb: '"generator":"Rampwright"',
};

export interface ExportRequest {
  format: ExportFormat;
  /** The name of the file to be written, without its folder. */
  fileName: string;
}

export interface Exported {
  content: Uint8Array;
  /** A file that the content refers to, which belongs in the same folder. */
  companion?: { fileName: string; content: Uint8Array };
  /** What the format could not hold, in sentences for people. */
  notes: string[];
}

export interface Subject extends Pick<Analysis, 'plan' | 'terrain' | 'candidates'> {
  /** The file's name without its extension. */
  stem: string;
  /** The map's name, or else the stem. */
  title: string;
}

export type Writer = (subject: Subject) => Exported | Promise<Exported>;

export const textFile = (text: string, notes: string[] = []): Exported => ({
  content: new TextEncoder().encode(text),
  notes,
});
