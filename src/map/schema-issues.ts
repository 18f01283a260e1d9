// What the schema finds wrong with a value, in words for whoever wrote it.
import type { BaseIssue } from 'valibot';
import { describePath } from '../base/json-path.js';
import { excerpt } from '../base/text.js';
import { LATEST_MAP_VERSION, MAP_VERSIONS } from '../model/settings.js';
import type { Diagnostic } from './diagnostics.js';
import { likelyMeant } from './spelling.js';

/** Stands in for a list where an object belongs, which valibot would take for an object with no keys. */
export const MISPLACED_LIST = Symbol('a list');

const NEEDS: Record<string, string> = {
  number: 'a number',
  string: 'text in double quotes',
  object: 'an object, in { }',
  record: 'an object, in { }',
  array: 'a list, in [ ]',
  strict_tuple: 'a list of two numbers',
  integer: 'a whole number',
  boolean: 'true or false',
};

export function describeIssue(issue: BaseIssue<unknown>): Diagnostic {
  const path = (issue.path ?? []).map(({ key }) => key as string | number);
  const { type, input, requirement } = issue;
  const inPair = typeof path.at(-1) === 'number' && (input === undefined || issue.expected === 'never');
  if (inPair) return { path: path.slice(0, -1), message: `${describePath(path.slice(0, -1))} must hold two numbers` };
  const name = describePath(path) || 'a map';
  if (input === undefined) return { path, message: `${name} is missing` };
  if (name === 'version' && typeof input === 'number' && input > LATEST_MAP_VERSION) {
    const readable = `this Rampwright reads versions ${MAP_VERSIONS.join(' and ')}`;
    return { path, message: `this map is version ${input}, and ${readable}: update the extension` };
  }
  if (type === 'max_length')
    return { path, message: `${name} has ${issue.received} items; the limit is ${requirement}` };
  if (type === 'min_length') return { path, message: `${name} must not be empty` };
  if (name === 'goal.stock' && typeof input === 'number') {
    const replacement = `{ "total": ${input} }`;
    return { path, message: `${name} must be an object, such as ${replacement}; found ${input}`, replacement };
  }
  const options = [...(issue.expected ?? '').matchAll(/"(\w+)"/g)].map(([, word]) => word);
  const choice = name === 'version' ? MAP_VERSIONS.join(' or ') : options.length > 0 && `one of ${options.join(', ')}`;
  const bound = { min_value: 'at least', max_value: 'at most', gt_value: 'more than' }[type];
  const need = bound
    ? `${bound} ${requirement}`
    : type === 'variant' && options.length === 0
      ? NEEDS.object
      : (NEEDS[type] ?? (choice || issue.expected));
  const isList = Array.isArray(input) || input === MISPLACED_LIST;
  const found = isList ? 'a list' : issue.received === 'Object' ? 'an object' : excerpt(issue.received);
  const isFlag = type === 'boolean';
  const meant = typeof input === 'string' ? likelyMeant(input, isFlag ? ['true', 'false'] : options) : undefined;
  const replacement = isFlag ? meant : `"${meant}"`;
  return { path, message: `${name} must be ${need}; found ${found}`, ...(meant && { replacement }) };
}
