declare module 'ml-svm' {
  interface Options {
    C: number;
    tol: number;
    maxPasses: number;
    maxIterations: number;
    whitening: boolean;
    random: () => number;
  }

  export default class SVM {
    constructor(options: Partial<Options>);
    train(features: number[][], labels: number[]): void;
    toJSON(): { W: number[]; b: number };
  }
}
