/** The parts of openapi.yaml's answers that the dashboard reads. */
declare namespace Api {
  type Point = Record<string, number>;
  type Page<T> = {items: T[]; next: string | null};
  type Fault = {pointer: string; detail: string};
  type Sampling = {start: number; step: number | null; count: number};
  type Axis = {name: string; unit: string; start: number; step: number; count: number};
  type Field = {unit: string; axes: Axis[]};
  type Moments = Field & {mean: number[]; std: number[]};
  type Quantiles = Record<string, number[]>;
  type Histogram = {edges: number[]; counts: number[]};

  interface Dataset {
    id: string;
    name: string | null;
    format: string;
    kind: string;
    rowCount: number;
    columns: string[];
    warnings: string[];
    sizeBytes: number;
    createdAt: string;
    lengthUnit?: string | null;
    sampling?: Sampling | null;
  }
  interface Job {
    id: string;
    name: string | null;
    kind: 'inversion' | 'simulation';
    method: string | null;
    state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
    waitReason?: string | null;
    cancelRequested: boolean;
    progress: {iteration: number; iterations: number; gradientEvaluations: number; etaSeconds: number | null};
    solverSeconds: number;
    attempts: number;
    warnings: string[];
    error: string | null;
    posteriorId: string | null;
    datasetId?: string | null;
    createdAt: string;
  }
  type HistoryPoint = {iteration: number; objective: number | null; chiSquaredPerDatum: number | null};
  type Snapshot = {iteration: number; fields: Record<string, Moments>};
  type Example = {id: string; name: string; description: string; problemType: string};
  type Proposal = {spec: Tree; reasons: Fault[]};
  interface Validation {
    spec: Tree;
    method: string;
    parameterCount: number;
    estimate: {memoryBytes: number; seconds: number};
    warnings: string[];
  }
  interface Listed {
    id: string;
    jobId: string | null;
    name: string | null;
    method: string;
    partial: boolean;
    parameterCount: number;
    hasDensity: boolean;
    createdAt?: string;
  }
  interface Posterior extends Listed {
    sampleCount?: number;
    choice?: {methods: string[]; reason: string};
    fields: Record<string, Field>;
    diagnostics: Tree;
    warnings: string[];
    figures: string[];
  }
  type Setting = {problem: Tree; priorStd: Record<string, number[]>; sources: Point[]; receivers: Point[]};
  type Statistics = {fields: Record<string, {mean: number[]; std: number[]; quantiles: Quantiles}>};
  type Samples = {fields: Record<string, number[][]>};
  interface Marginals extends Moments {
    field: string;
    quantiles: Quantiles;
    histogram: {edges: number[]; counts: number[][]};
    interfaces?: number[];
  }
  type Correlations = Field & {correlation: number[]; matrix: number[][]};
  interface Comparison extends Field {
    posteriors: {mean: number[]; std: number[]}[];
    difference: number[];
    rmsNormalisedDifference: number | null;
    medianStdRatio: number | null;
  }
  interface Predictive extends Page<Tree> {
    observed: string;
    time?: Sampling;
    summary: {dataCount: number; meanResidual: number; rmsResidual: number; coverage: number; histogram: Histogram};
  }
  interface Interrogation {
    id: string;
    name: string | null;
    type: string;
    answer: number;
    unit: string;
    std: number;
    monteCarloError: number;
    quantiles: Record<string, number>;
    histogram: Histogram;
    chance?: {exceeds: number; probability: number};
    sampleCount: number;
    threshold?: number;
    probabilityMap?: number[];
    warnings: string[];
    question: Tree;
  }
}
