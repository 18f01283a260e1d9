// Candidates that are given, and not found.
import { type Candidate, candidateFrom } from '../candidates/candidate.js';
import type { Existing } from '../obstruction/existing.js';

export const existingCandidates = ({ standing }: Existing): Candidate[] =>
  standing.map(({ structure, occupancy, entry }) =>
    Object.assign(candidateFrom(structure, occupancy.anchors), { blocks: 0, wedges: 0, entry, isFavoured: true }),
  );
