import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXPORT_FORMATS } from '../../../src/export/formats.js';
import { commandLine } from '../../support/cli.js';
import { exampleText } from '../../support/maps.js';
import { canSymlink } from '../../support/symlinks.js';

const MAP = 'room.heightmap.json';

describe('rampwright export', () => {
  it('writes each format, and nothing else but the mesh of a world', () => {
    const { folder, run } = commandLine({ [MAP]: exampleText('slopes'), 'стол.svg': 'old' });
    const names = Object.keys(EXPORT_FORMATS).map((format) => `стол.${format}`);
    for (const name of names) {
      expect(run(['export', MAP, '-o', name])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining(`Wrote ${name}: 6 blocks`),
      });
    }
    expect(readdirSync(folder).sort()).toEqual([MAP, ...names, 'стол.terrain.stl'].sort());
    expect(readFileSync(join(folder, 'стол.svg'), 'utf8')).toContain('<svg');
    expect(run(['verify', MAP, 'стол.json']).status).toBe(0);
  });

  it('writes a partial plan, and exits with 1', () => {
    const { folder, run } = commandLine();
    expect(run(['export', '-', '-o', 'PLAN.CSV'], exampleText('wardrobe')).status).toBe(1);
    expect(readFileSync(join(folder, 'PLAN.CSV'), 'utf8')).toContain('wedge');
  });

  it.skipIf(!canSymlink)('does not write through a link to a map', () => {
    const { folder, run } = commandLine({ [MAP]: exampleText('stairs') });
    symlinkSync(MAP, join(folder, 'link.json'));
    expect(run(['export', MAP, '-o', 'link.json'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('is the name of a map'),
    });
    expect(readFileSync(join(folder, MAP), 'utf8')).toBe(exampleText('stairs'));
    expect(readdirSync(folder)).toHaveLength(2);
  });

  it('names what is wrong, and leaves every file as it is', () => {
    const files = { [MAP]: exampleText('stairs'), 'bad.heightmap.json': '{"cellSize": true}', 'old.csv': 'old' };
    const { folder, run } = commandLine(files);
    for (const [args, message] of [
      [[MAP], 'needs -o'],
      [[MAP, '-o', 'a.obj'], 'must end in one of .svg'],
      [[MAP, '-o', 'a.png'], 'only the editor'],
      [[MAP, '-o', MAP], 'is the name of a map'],
      [[MAP, '-o', 'nowhere/a.csv'], 'cannot write nowhere/a.csv: no such file or folder'],
      [['bad.heightmap.json', '-o', 'old.csv'], 'bad.heightmap.json:1:'],
    ]) {
      expect(run(['export', ...args])).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining(message),
      });
    }
    for (const [name, text] of Object.entries(files)) expect(readFileSync(join(folder, name), 'utf8')).toBe(text);
    expect(readdirSync(folder)).toHaveLength(3);
  });
});
