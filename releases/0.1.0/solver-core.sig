#Signature file v4.1
#Version 0.1.0

CLSS public abstract interface !annotation dev.posterra.Internal
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=CLASS)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[PACKAGE, TYPE, CONSTRUCTOR, METHOD, FIELD])
intf java.lang.annotation.Annotation

CLSS public final dev.posterra.acoustic.AcousticMedium
cons public init(dev.posterra.grid.Grid,java.lang.String,double,int,boolean)
meth public boolean freeSurface()
meth public dev.posterra.grid.Grid grid()
meth public double maxVelocity()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int spaceOrder()
meth public java.lang.String lengthUnit()
supr java.lang.Record

CLSS public final dev.posterra.acoustic.AcousticPhysics
cons public init(dev.posterra.acoustic.AcousticMedium,dev.posterra.acoustic.AcousticSurvey,dev.posterra.acoustic.Storage)
intf dev.posterra.physics.Physics
meth public dev.posterra.physics.Physics$Solver newSolver()
meth public double[] process(double[])
meth public int dataCount()
meth public int partCount()
meth public int[] dataIndices(int)
meth public java.util.List<dev.posterra.physics.Field> fields()
supr java.lang.Object

CLSS public final dev.posterra.acoustic.AcousticSurvey
cons public init(java.util.List<dev.posterra.acoustic.ShotLayout>,dev.posterra.acoustic.Wavelet,dev.posterra.grid.Axis)
cons public init(java.util.List<dev.posterra.acoustic.ShotLayout>,dev.posterra.acoustic.Wavelet,dev.posterra.grid.Axis,java.util.List<dev.posterra.acoustic.TraceOperator>)
meth public dev.posterra.acoustic.Wavelet wavelet()
meth public dev.posterra.grid.Axis time()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.posterra.acoustic.ShotLayout> shots()
meth public java.util.List<dev.posterra.acoustic.TraceOperator> processing()
meth public long dataCount()
supr java.lang.Record

CLSS public final dev.posterra.acoustic.Location
cons public init(double,double,double)
meth public double x()
meth public double y()
meth public double z()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.posterra.acoustic.Location inSection(double,double)
supr java.lang.Record

CLSS public final dev.posterra.acoustic.ShotLayout
cons public init(dev.posterra.acoustic.Location,java.util.List<dev.posterra.acoustic.Location>)
meth public dev.posterra.acoustic.Location source()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<dev.posterra.acoustic.Location> receivers()
supr java.lang.Record

CLSS public final dev.posterra.acoustic.Storage
cons public init(dev.posterra.acoustic.Storage$Snapshots,long)
innr public final static !enum Snapshots
meth public dev.posterra.acoustic.Storage$Snapshots snapshots()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public long bytesPerThread()
meth public static dev.posterra.acoustic.Storage forGradients(long)
meth public static dev.posterra.acoustic.Storage forTraces(long)
supr java.lang.Record

CLSS public final static !enum dev.posterra.acoustic.Storage$Snapshots
 outer dev.posterra.acoustic.Storage
fld public final static dev.posterra.acoustic.Storage$Snapshots BAND
fld public final static dev.posterra.acoustic.Storage$Snapshots EVERY_STEP
fld public final static dev.posterra.acoustic.Storage$Snapshots NONE
meth public static dev.posterra.acoustic.Storage$Snapshots valueOf(java.lang.String)
meth public static dev.posterra.acoustic.Storage$Snapshots[] values()
supr java.lang.Enum<dev.posterra.acoustic.Storage$Snapshots>

CLSS public abstract interface dev.posterra.acoustic.TraceOperator
innr public final static LowPass
innr public final static OffsetMute
innr public final static TimeMute
meth public abstract void apply(double[],dev.posterra.grid.Axis,double)

CLSS public final static dev.posterra.acoustic.TraceOperator$LowPass
 outer dev.posterra.acoustic.TraceOperator
cons public init(double)
intf dev.posterra.acoustic.TraceOperator
meth public double corner()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public void apply(double[],dev.posterra.grid.Axis,double)
supr java.lang.Record

CLSS public final static dev.posterra.acoustic.TraceOperator$OffsetMute
 outer dev.posterra.acoustic.TraceOperator
cons public init(double,double)
intf dev.posterra.acoustic.TraceOperator
meth public double farthest()
meth public double nearest()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public void apply(double[],dev.posterra.grid.Axis,double)
supr java.lang.Record

CLSS public final static dev.posterra.acoustic.TraceOperator$TimeMute
 outer dev.posterra.acoustic.TraceOperator
cons public init(double,double,double,double)
intf dev.posterra.acoustic.TraceOperator
meth public double end()
meth public double slowness()
meth public double start()
meth public double taper()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public void apply(double[],dev.posterra.grid.Axis,double)
supr java.lang.Record

CLSS public abstract interface dev.posterra.acoustic.Wavelet
innr public final static Ormsby
innr public final static Ricker
innr public final static Sampled
meth public abstract double at(double)

CLSS public final static dev.posterra.acoustic.Wavelet$Ormsby
 outer dev.posterra.acoustic.Wavelet
cons public init(double,double,double,double,double)
intf dev.posterra.acoustic.Wavelet
meth public double at(double)
meth public double delay()
meth public double highCut()
meth public double highPass()
meth public double lowCut()
meth public double lowPass()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.acoustic.Wavelet$Ricker
 outer dev.posterra.acoustic.Wavelet
cons public init(double,double)
intf dev.posterra.acoustic.Wavelet
meth public double at(double)
meth public double delay()
meth public double frequency()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.acoustic.Wavelet$Sampled
 outer dev.posterra.acoustic.Wavelet
cons public init(double,double,double[])
cons public init(double,double,java.util.List<java.lang.Double>)
intf dev.posterra.acoustic.Wavelet
meth public double at(double)
meth public double start()
meth public double step()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.List<java.lang.Double> values()
supr java.lang.Record

CLSS public final dev.posterra.automatic.Budget
cons public init(double,double)
fld public final static dev.posterra.automatic.Budget NONE
meth public double gradients()
meth public double seconds()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.posterra.automatic.Budget ofGradients(long)
meth public static dev.posterra.automatic.Budget ofSeconds(double)
supr java.lang.Record

CLSS public final dev.posterra.boosting.BoostingSettings
cons public init(int,long,int,double,double,dev.posterra.boosting.WeightRule,double)
meth public dev.posterra.boosting.WeightRule weights()
meth public double entropyWeight()
meth public double learningRate()
meth public double tolerance()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int components()
meth public int samplesPerIteration()
meth public long iterationsPerComponent()
meth public static dev.posterra.boosting.BoostingSettings defaults(int)
supr java.lang.Record

CLSS public final !enum dev.posterra.boosting.WeightRule
fld public final static dev.posterra.boosting.WeightRule EMPIRICAL
fld public final static dev.posterra.boosting.WeightRule OPTIMISED
meth public static dev.posterra.boosting.WeightRule valueOf(java.lang.String)
meth public static dev.posterra.boosting.WeightRule[] values()
supr java.lang.Enum<dev.posterra.boosting.WeightRule>

CLSS public final dev.posterra.chains.ChainSettings
cons public init(int,long,long,int)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int chains()
meth public int thinning()
meth public long iterations()
meth public long warmup()
supr java.lang.Record

CLSS public final dev.posterra.chains.NutsSettings
cons public init(double,int)
meth public double targetAcceptance()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int maxTreeDepth()
meth public static dev.posterra.chains.NutsSettings suitedTo(int)
supr java.lang.Record

CLSS public final dev.posterra.density.Noise
cons public init(double[],double[])
fld public final static dev.posterra.physics.Field SCALE
meth public dev.posterra.density.Noise asStudentT(double)
meth public dev.posterra.density.Noise withInferredScale()
meth public static dev.posterra.density.Noise ofTraces(double[],double[],double[])
meth public static java.util.List<dev.posterra.physics.Field> withScale(java.util.List<dev.posterra.physics.Field>)
supr java.lang.Object

CLSS public abstract interface dev.posterra.dispersion.DensityRule
innr public final static Brocher
innr public final static Constant
innr public final static Gardner
meth public abstract double density(double)

CLSS public final static dev.posterra.dispersion.DensityRule$Brocher
 outer dev.posterra.dispersion.DensityRule
cons public init()
intf dev.posterra.dispersion.DensityRule
meth public double density(double)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.dispersion.DensityRule$Constant
 outer dev.posterra.dispersion.DensityRule
cons public init(double)
intf dev.posterra.dispersion.DensityRule
meth public double density(double)
meth public double value()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.dispersion.DensityRule$Gardner
 outer dev.posterra.dispersion.DensityRule
cons public init()
intf dev.posterra.dispersion.DensityRule
meth public double density(double)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.dispersion.DispersionPhysics
cons public init(dev.posterra.dispersion.Layering,java.util.List<dev.posterra.dispersion.Measurement>)
intf dev.posterra.physics.Physics
meth public dev.posterra.physics.Physics$Solver newSolver()
meth public int dataCount()
meth public int partCount()
meth public int[] dataIndices(int)
meth public java.util.List<dev.posterra.physics.Field> fields()
supr java.lang.Object

CLSS public final dev.posterra.dispersion.Layering
cons public init(int,java.lang.String,dev.posterra.dispersion.VpRule,dev.posterra.dispersion.DensityRule,dev.posterra.dispersion.Water)
fld public final static java.lang.String DENSITY = "density"
fld public final static java.lang.String THICKNESS = "thickness"
fld public final static java.lang.String VP = "vp"
fld public final static java.lang.String VS = "vs"
meth public dev.posterra.dispersion.DensityRule density()
meth public dev.posterra.dispersion.VpRule vp()
meth public dev.posterra.dispersion.Water water()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int layers()
meth public java.lang.String lengthUnit()
meth public java.util.List<dev.posterra.physics.Field> fields()
supr java.lang.Record

CLSS public final dev.posterra.dispersion.Measurement
cons public init(dev.posterra.dispersion.Measurement$Wave,dev.posterra.dispersion.Measurement$Kind,int,double)
innr public final static !enum Kind
innr public final static !enum Wave
meth public dev.posterra.dispersion.Measurement$Kind kind()
meth public dev.posterra.dispersion.Measurement$Wave wave()
meth public double period()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int mode()
supr java.lang.Record

CLSS public final static !enum dev.posterra.dispersion.Measurement$Kind
 outer dev.posterra.dispersion.Measurement
fld public final static dev.posterra.dispersion.Measurement$Kind GROUP
fld public final static dev.posterra.dispersion.Measurement$Kind PHASE
meth public static dev.posterra.dispersion.Measurement$Kind valueOf(java.lang.String)
meth public static dev.posterra.dispersion.Measurement$Kind[] values()
supr java.lang.Enum<dev.posterra.dispersion.Measurement$Kind>

CLSS public final static !enum dev.posterra.dispersion.Measurement$Wave
 outer dev.posterra.dispersion.Measurement
fld public final static dev.posterra.dispersion.Measurement$Wave LOVE
fld public final static dev.posterra.dispersion.Measurement$Wave RAYLEIGH
meth public static dev.posterra.dispersion.Measurement$Wave valueOf(java.lang.String)
meth public static dev.posterra.dispersion.Measurement$Wave[] values()
supr java.lang.Enum<dev.posterra.dispersion.Measurement$Wave>

CLSS public abstract interface dev.posterra.dispersion.VpRule
innr public final static Brocher
innr public final static Linear
innr public final static Ratio
meth public abstract double vp(double,double)

CLSS public final static dev.posterra.dispersion.VpRule$Brocher
 outer dev.posterra.dispersion.VpRule
cons public init()
intf dev.posterra.dispersion.VpRule
meth public double vp(double,double)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.dispersion.VpRule$Linear
 outer dev.posterra.dispersion.VpRule
cons public init(double,double)
intf dev.posterra.dispersion.VpRule
meth public double intercept()
meth public double slope()
meth public double vp(double,double)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.dispersion.VpRule$Ratio
 outer dev.posterra.dispersion.VpRule
cons public init(double)
intf dev.posterra.dispersion.VpRule
meth public double ratio()
meth public double vp(double,double)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.dispersion.Water
cons public init(double,double,double)
meth public double density()
meth public double depth()
meth public double velocity()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public abstract interface dev.posterra.ensemble.BlockStore
meth public abstract double[] get(int,int)
meth public abstract int put(int,double[])
meth public static dev.posterra.ensemble.BlockStore inMemory()

CLSS public abstract interface dev.posterra.external.BlackBox
meth public abstract boolean hasGradient()
meth public abstract double[] evaluate(double[])
meth public abstract double[] gradient(double[],double[])
meth public abstract int inputSize()
meth public abstract int outputSize()

CLSS public final dev.posterra.external.BlackBoxPhysics
cons public init(dev.posterra.external.BlackBox,double,java.util.concurrent.Executor)
fld public final static java.lang.String PARAMETERS = "parameters"
intf dev.posterra.physics.Physics
meth public dev.posterra.physics.Physics$Solver newSolver()
meth public int dataCount()
meth public java.util.List<dev.posterra.physics.Field> fields()
supr java.lang.Object

CLSS public final dev.posterra.flow.FlowSettings
cons public init(long,int,double,double)
meth public double learningRate()
meth public double tolerance()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int samplesPerIteration()
meth public long iterations()
meth public static dev.posterra.flow.FlowSettings defaults(int)
supr java.lang.Record

CLSS public final dev.posterra.flow.LayerSpec
cons public init(dev.posterra.flow.LayerSpec$Type,int,int)
innr public final static !enum Type
meth public dev.posterra.flow.LayerSpec$Type type()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int bins()
meth public int hidden()
meth public static dev.posterra.flow.LayerSpec of(dev.posterra.flow.LayerSpec$Type,int)
meth public static java.util.List<dev.posterra.flow.LayerSpec> defaultStack(int)
supr java.lang.Record

CLSS public final static !enum dev.posterra.flow.LayerSpec$Type
 outer dev.posterra.flow.LayerSpec
fld public final static dev.posterra.flow.LayerSpec$Type ACTNORM
fld public final static dev.posterra.flow.LayerSpec$Type AFFINE_COUPLING
fld public final static dev.posterra.flow.LayerSpec$Type INVERSE_AUTOREGRESSIVE
fld public final static dev.posterra.flow.LayerSpec$Type LINEAR
fld public final static dev.posterra.flow.LayerSpec$Type PERMUTATION
fld public final static dev.posterra.flow.LayerSpec$Type PLANAR
fld public final static dev.posterra.flow.LayerSpec$Type RADIAL
fld public final static dev.posterra.flow.LayerSpec$Type SPLINE_AUTOREGRESSIVE
fld public final static dev.posterra.flow.LayerSpec$Type SPLINE_COUPLING
meth public static dev.posterra.flow.LayerSpec$Type valueOf(java.lang.String)
meth public static dev.posterra.flow.LayerSpec$Type[] values()
supr java.lang.Enum<dev.posterra.flow.LayerSpec$Type>

CLSS public final dev.posterra.gaussian.GaussianSettings
cons public init(long,int,double,double)
fld public final static dev.posterra.gaussian.GaussianSettings DEFAULT
meth public double learningRate()
meth public double tolerance()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int samplesPerIteration()
meth public long iterations()
meth public static dev.posterra.gaussian.GaussianSettings fixed(long,int)
supr java.lang.Record

CLSS public final dev.posterra.grid.Axis
cons public init(java.lang.String,java.lang.String,double,double,int)
meth public boolean contains(double)
meth public double coordinate(int)
meth public double end()
meth public double start()
meth public double step()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int count()
meth public java.lang.String name()
meth public java.lang.String unit()
meth public static dev.posterra.grid.Axis indices(java.lang.String,int)
supr java.lang.Record

CLSS public final dev.posterra.grid.Grid
cons public init(java.util.List<dev.posterra.grid.Axis>)
meth public !varargs static dev.posterra.grid.Grid of(dev.posterra.grid.Axis[])
meth public dev.posterra.grid.Axis axis(int)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int size()
meth public int[] shape()
meth public java.util.List<dev.posterra.grid.Axis> axes()
supr java.lang.Record

CLSS public final dev.posterra.inference.Checkpoint
cons public init(long,java.util.Map<java.lang.String,double[]>)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.util.Map<java.lang.String,double[]> arrays()
meth public long iteration()
supr java.lang.Record

CLSS public final dev.posterra.inference.Choice
cons public init(java.util.List<java.lang.String>,java.lang.String)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String reason()
meth public java.util.List<java.lang.String> methods()
supr java.lang.Record

CLSS public final dev.posterra.inference.Progress
cons public init(long,long,long,double,double)
meth public double chiSquaredPerDatum()
meth public double objective()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public long gradientEvaluations()
meth public long iteration()
meth public long undoneSteps()
supr java.lang.Record

CLSS public final !enum dev.posterra.inference.StopReason
fld public final static dev.posterra.inference.StopReason CONVERGED
fld public final static dev.posterra.inference.StopReason DIVERGED
fld public final static dev.posterra.inference.StopReason INTERRUPTED
fld public final static dev.posterra.inference.StopReason ITERATION_LIMIT
meth public static dev.posterra.inference.StopReason valueOf(java.lang.String)
meth public static dev.posterra.inference.StopReason[] values()
supr java.lang.Enum<dev.posterra.inference.StopReason>

CLSS public abstract interface dev.posterra.inference.Supervisor
fld public final static dev.posterra.inference.Supervisor NONE
meth public boolean stopRequested()
meth public void onCheckpoint(dev.posterra.inference.Checkpoint)
meth public void onHistory(dev.posterra.inference.Progress)
meth public void onIteration(long)

CLSS public final dev.posterra.interrogation.Answer
meth public dev.posterra.interrogation.Answer exceeding(double)
meth public dev.posterra.query.Distribution distribution()
meth public double effectiveCount()
meth public double mean()
meth public double monteCarloError()
meth public int unanswered()
meth public static java.util.Optional<dev.posterra.interrogation.Answer> of(dev.posterra.interrogation.Question,dev.posterra.query.SampleSet)
meth public static java.util.Optional<dev.posterra.interrogation.Answer> of(java.util.function.ToDoubleFunction<double[]>,dev.posterra.query.SampleSet)
supr java.lang.Object

CLSS public final dev.posterra.interrogation.FieldQuestions
meth public dev.posterra.interrogation.Question depthTo(dev.posterra.interrogation.Side,double)
meth public dev.posterra.interrogation.Question integral(dev.posterra.region.Span,java.util.function.DoubleUnaryOperator)
meth public dev.posterra.interrogation.Question largestBody(dev.posterra.region.Region,dev.posterra.interrogation.Side,double)
meth public dev.posterra.interrogation.Question mean(dev.posterra.region.Region)
meth public dev.posterra.interrogation.Question timeAveragedVelocity(dev.posterra.region.Span)
meth public static dev.posterra.interrogation.FieldQuestions of(java.util.List<dev.posterra.physics.Field>,java.lang.String)
supr java.lang.Object

CLSS public abstract interface dev.posterra.interrogation.Question
meth public abstract double valueOf(int,double[])
meth public abstract int[] places()
meth public static dev.posterra.interrogation.Question of(int[],java.util.function.ToDoubleFunction<double[]>)

CLSS public final !enum dev.posterra.interrogation.Side
fld public final static dev.posterra.interrogation.Side ABOVE
fld public final static dev.posterra.interrogation.Side BELOW
meth public static dev.posterra.interrogation.Side valueOf(java.lang.String)
meth public static dev.posterra.interrogation.Side[] values()
supr java.lang.Enum<dev.posterra.interrogation.Side>

CLSS public final dev.posterra.inversion.InferenceMethod
meth public !varargs static dev.posterra.inversion.InferenceMethod psvi(dev.posterra.gaussian.GaussianSettings,int[])
meth public static dev.posterra.inversion.InferenceMethod adviFullRank(dev.posterra.gaussian.GaussianSettings)
meth public static dev.posterra.inversion.InferenceMethod adviMeanField(dev.posterra.gaussian.GaussianSettings)
meth public static dev.posterra.inversion.InferenceMethod auto()
meth public static dev.posterra.inversion.InferenceMethod auto(dev.posterra.automatic.Budget)
meth public static dev.posterra.inversion.InferenceMethod boosting(dev.posterra.boosting.BoostingSettings)
meth public static dev.posterra.inversion.InferenceMethod flow(dev.posterra.flow.FlowSettings,java.util.List<dev.posterra.flow.LayerSpec>)
meth public static dev.posterra.inversion.InferenceMethod mclmc(dev.posterra.chains.ChainSettings)
meth public static dev.posterra.inversion.InferenceMethod metropolis(dev.posterra.chains.ChainSettings)
meth public static dev.posterra.inversion.InferenceMethod nuts(dev.posterra.chains.ChainSettings,dev.posterra.chains.NutsSettings)
meth public static dev.posterra.inversion.InferenceMethod rjmcmc(dev.posterra.transdimensional.JumpSettings,dev.posterra.transdimensional.Partition)
meth public static dev.posterra.inversion.InferenceMethod ssvgd(dev.posterra.stein.StochasticSvgdSettings)
meth public static dev.posterra.inversion.InferenceMethod svgd(dev.posterra.stein.SvgdSettings)
supr java.lang.Object

CLSS public final dev.posterra.inversion.Inversion
meth public dev.posterra.inversion.Inversion withSeed(long)
meth public dev.posterra.inversion.Inversion withStart(dev.posterra.posterior.Posterior)
meth public dev.posterra.inversion.Inversion withStore(dev.posterra.ensemble.BlockStore)
meth public dev.posterra.inversion.Inversion withSupervisor(dev.posterra.inference.Supervisor,java.time.Duration)
meth public dev.posterra.inversion.Inversion withThreads(int)
meth public dev.posterra.inversion.Result resume(dev.posterra.inversion.InferenceMethod,dev.posterra.inference.Checkpoint)
meth public dev.posterra.inversion.Result run(dev.posterra.inversion.InferenceMethod)
meth public static dev.posterra.inversion.Inversion of(dev.posterra.physics.Physics,dev.posterra.density.Noise,dev.posterra.prior.Prior)
meth public static dev.posterra.inversion.Inversion of(dev.posterra.physics.Physics,dev.posterra.density.Noise,java.util.Map<java.lang.String,? extends dev.posterra.prior.Marginal>)
supr java.lang.Object

CLSS public final dev.posterra.inversion.Result
meth public dev.posterra.inference.Progress progress()
meth public dev.posterra.inference.StopReason stopReason()
meth public dev.posterra.posterior.Posterior posterior()
meth public java.util.Map<java.lang.String,java.lang.Double> diagnostics()
meth public java.util.Optional<dev.posterra.inference.Choice> choice()
supr java.lang.Object

CLSS public final dev.posterra.physics.Field
cons public init(java.lang.String,java.lang.String,dev.posterra.grid.Grid)
meth public dev.posterra.grid.Grid grid()
meth public double[] slice(java.util.List<dev.posterra.physics.Field>,double[])
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int offsetIn(java.util.List<dev.posterra.physics.Field>)
meth public int size()
meth public java.lang.String name()
meth public java.lang.String unit()
meth public static dev.posterra.physics.Field of(java.lang.String,java.lang.String,int)
meth public static int totalSize(java.util.List<dev.posterra.physics.Field>)
supr java.lang.Record

CLSS public final dev.posterra.physics.GradientCheck
meth public static double relativeError(dev.posterra.physics.Physics,double[],double)
supr java.lang.Object

CLSS public abstract interface dev.posterra.physics.Physics
innr public abstract interface static Solver
meth public abstract dev.posterra.physics.Physics$Solver newSolver()
meth public abstract int dataCount()
meth public abstract java.util.List<dev.posterra.physics.Field> fields()
meth public double[] predict(double[])
meth public int partCount()
meth public int[] dataIndices(int)

CLSS public abstract interface static dev.posterra.physics.Physics$Solver
 outer dev.posterra.physics.Physics
meth public abstract void predict(int,double[],double[])
meth public abstract void pullBack(double[],double[])

CLSS public abstract interface dev.posterra.posterior.ParametricPosterior
intf dev.posterra.posterior.Posterior
meth public dev.posterra.posterior.Posterior$Sampler sampler(long)
meth public double logDensity(double[])
meth public java.util.List<dev.posterra.physics.Field> fields()
meth public java.util.Optional<dev.posterra.posterior.ParametricPosterior> fit()

CLSS public abstract interface dev.posterra.posterior.Posterior
innr public abstract interface static Sampler
meth public abstract !varargs dev.posterra.posterior.Statistics statistics(double[])
meth public abstract dev.posterra.posterior.Posterior$Sampler sampler(long)
meth public abstract dev.posterra.prior.Prior prior()
meth public abstract java.util.List<dev.posterra.physics.Field> fields()
meth public abstract java.util.Optional<dev.posterra.posterior.ParametricPosterior> fit()

CLSS public abstract interface static dev.posterra.posterior.Posterior$Sampler
 outer dev.posterra.posterior.Posterior
meth public abstract void draw(long,double[])

CLSS public final dev.posterra.posterior.Statistics
cons public init(double[],double[],double[][])
meth public double[] mean()
meth public double[] std()
meth public double[][] quantiles()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.prior.Correlation
cons public init(dev.posterra.physics.Field,double[])
intf dev.posterra.prior.Coupling
meth public dev.posterra.physics.Field field()
meth public double[] lengths()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public abstract interface dev.posterra.prior.Coupling
meth public abstract dev.posterra.physics.Field field()

CLSS public abstract interface dev.posterra.prior.Marginal
innr public final static Fixed
innr public final static LogNormal
innr public final static LogUniform
innr public final static Normal
innr public final static Uniform
meth public abstract double std()

CLSS public final static dev.posterra.prior.Marginal$Fixed
 outer dev.posterra.prior.Marginal
cons public init(double)
intf dev.posterra.prior.Marginal
meth public double std()
meth public double value()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.prior.Marginal$LogNormal
 outer dev.posterra.prior.Marginal
cons public init(double,double)
intf dev.posterra.prior.Marginal
meth public double logStd()
meth public double median()
meth public double std()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.prior.Marginal$LogUniform
 outer dev.posterra.prior.Marginal
cons public init(double,double)
intf dev.posterra.prior.Marginal
meth public double lower()
meth public double std()
meth public double upper()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.prior.Marginal$Normal
 outer dev.posterra.prior.Marginal
cons public init(double,double)
intf dev.posterra.prior.Marginal
meth public double mean()
meth public double std()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.prior.Marginal$Uniform
 outer dev.posterra.prior.Marginal
cons public init(double,double)
intf dev.posterra.prior.Marginal
meth public double lower()
meth public double std()
meth public double upper()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.prior.Prior
cons public init(java.util.List<dev.posterra.physics.Field>,java.util.List<? extends dev.posterra.prior.Marginal>)
cons public init(java.util.List<dev.posterra.physics.Field>,java.util.List<? extends dev.posterra.prior.Marginal>,java.util.List<? extends dev.posterra.prior.Coupling>)
meth public dev.posterra.prior.Marginal marginalAt(int)
meth public int dimension()
meth public int modelSize()
meth public java.util.List<dev.posterra.physics.Field> fields()
meth public java.util.List<dev.posterra.prior.Coupling> couplings()
meth public static dev.posterra.prior.Prior of(java.util.List<dev.posterra.physics.Field>,dev.posterra.prior.Marginal)
supr java.lang.Object

CLSS public final dev.posterra.prior.Smoothing
cons public init(dev.posterra.physics.Field,double[])
intf dev.posterra.prior.Coupling
meth public dev.posterra.physics.Field field()
meth public double[] stds()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.query.Distribution
cons public init(double[],double,double)
meth public double least()
meth public double mean()
meth public double most()
meth public double quantile(double)
meth public double std()
meth public double[] sorted()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int count()
supr java.lang.Record

CLSS public final dev.posterra.query.SampleSet
innr public abstract interface static Visitor
meth public int count()
meth public static dev.posterra.query.SampleSet of(dev.posterra.posterior.Posterior,int,long)
meth public void forEach(dev.posterra.query.SampleSet$Visitor)
supr java.lang.Object

CLSS public abstract interface static dev.posterra.query.SampleSet$Visitor
 outer dev.posterra.query.SampleSet
meth public abstract void visit(int,double[])

CLSS public final dev.posterra.region.Polygon
cons public init(java.lang.String,double[],java.lang.String,double[])
meth public double[] first()
meth public double[] second()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String firstAxis()
meth public java.lang.String secondAxis()
supr java.lang.Record

CLSS public final dev.posterra.region.Region
cons public init(java.util.Map<java.lang.String,dev.posterra.region.Span>,java.util.Optional<dev.posterra.region.Polygon>)
fld public final static dev.posterra.region.Region EVERYWHERE
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int[] nodes(dev.posterra.grid.Grid)
meth public java.util.Map<java.lang.String,dev.posterra.region.Span> box()
meth public java.util.Optional<dev.posterra.region.Polygon> polygon()
meth public static dev.posterra.region.Region of(java.util.Map<java.lang.String,dev.posterra.region.Span>)
supr java.lang.Record

CLSS public final dev.posterra.region.Span
cons public init(double,double)
meth public boolean isPoint()
meth public double length()
meth public double lower()
meth public double upper()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.posterra.region.Span at(double)
supr java.lang.Record

CLSS public final dev.posterra.sounding.ElectrodeArray
cons public init(double,double,double,double)
fld public final static double REMOTE = Infinity
meth public double a()
meth public double b()
meth public double m()
meth public double mn2()
meth public double n()
meth public double spacing()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public static dev.posterra.sounding.ElectrodeArray collinear(double,double,double,double)
meth public static dev.posterra.sounding.ElectrodeArray symmetric(double,double)
supr java.lang.Record

CLSS public final dev.posterra.sounding.SoundingPhysics
cons public init(int,java.lang.String,java.util.List<dev.posterra.sounding.ElectrodeArray>,boolean)
fld public final static java.lang.String RESISTIVITY = "resistivity"
fld public final static java.lang.String SHIFT = "shift"
fld public final static java.lang.String THICKNESS = "thickness"
intf dev.posterra.physics.Physics
meth public dev.posterra.physics.Physics$Solver newSolver()
meth public int dataCount()
meth public java.util.List<dev.posterra.physics.Field> fields()
supr java.lang.Object

CLSS public final dev.posterra.stein.StochasticSvgdSettings
cons public init(int,long,long,long,java.util.OptionalDouble)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int particles()
meth public java.util.OptionalDouble stepSize()
meth public long burnIn()
meth public long iterations()
meth public long thinning()
meth public static dev.posterra.stein.StochasticSvgdSettings defaults(int)
meth public static dev.posterra.stein.StochasticSvgdSettings of(int,long)
supr java.lang.Record

CLSS public final dev.posterra.stein.SvgdSettings
cons public init(int,long,java.util.OptionalDouble,double)
meth public double leastVarianceRatio()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int particles()
meth public java.util.OptionalDouble stepSize()
meth public long iterations()
meth public static dev.posterra.stein.SvgdSettings defaults(int)
meth public static dev.posterra.stein.SvgdSettings fixed(int,long)
supr java.lang.Record

CLSS public final dev.posterra.surfacewave.Arrival
cons public init(dev.posterra.traveltime.StationPair,dev.posterra.dispersion.Measurement)
meth public dev.posterra.dispersion.Measurement measurement()
meth public dev.posterra.traveltime.StationPair pair()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.surfacewave.SurfaceWavePhysics
cons public init(dev.posterra.surfacewave.Volume,java.util.List<dev.posterra.surfacewave.Arrival>,dev.posterra.traveltime.Kernel)
intf dev.posterra.physics.Physics
meth public dev.posterra.physics.Physics$Solver newSolver()
meth public int dataCount()
meth public int partCount()
meth public int[] dataIndices(int)
meth public java.util.List<dev.posterra.physics.Field> fields()
supr java.lang.Object

CLSS public final dev.posterra.surfacewave.Volume
cons public init(dev.posterra.grid.Axis,dev.posterra.traveltime.Medium,java.lang.String,dev.posterra.dispersion.VpRule,dev.posterra.dispersion.DensityRule)
meth public dev.posterra.dispersion.DensityRule density()
meth public dev.posterra.dispersion.VpRule vp()
meth public dev.posterra.grid.Axis depth()
meth public dev.posterra.physics.Field field()
meth public dev.posterra.traveltime.Medium medium()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public java.lang.String lengthUnit()
supr java.lang.Record

CLSS public final dev.posterra.transdimensional.JumpSettings
cons public init(long,long,int,int,int,int,int,boolean)
fld public final static dev.posterra.transdimensional.JumpSettings DISPERSION
fld public final static dev.posterra.transdimensional.JumpSettings SOUNDING
fld public final static dev.posterra.transdimensional.JumpSettings VORONOI
meth public boolean priorOnly()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int chains()
meth public int maxCells()
meth public int minCells()
meth public int temperatures()
meth public int thinning()
meth public long iterations()
meth public long warmup()
supr java.lang.Record

CLSS public abstract dev.posterra.transdimensional.Partition
fld public final static dev.posterra.physics.Field CELL_COUNT
meth public dev.posterra.transdimensional.Partition withLowestOnTop()
meth public static dev.posterra.transdimensional.Partition layers(dev.posterra.prior.Prior,double)
meth public static dev.posterra.transdimensional.Partition logLayers(dev.posterra.prior.Prior,double,double)
meth public static dev.posterra.transdimensional.Partition voronoi(dev.posterra.prior.Prior)
supr java.lang.Object

CLSS public final !enum dev.posterra.traveltime.Interpolation
fld public final static dev.posterra.traveltime.Interpolation BILINEAR
fld public final static dev.posterra.traveltime.Interpolation BSPLINE
meth public static dev.posterra.traveltime.Interpolation valueOf(java.lang.String)
meth public static dev.posterra.traveltime.Interpolation[] values()
supr java.lang.Enum<dev.posterra.traveltime.Interpolation>

CLSS public final !enum dev.posterra.traveltime.Kernel
fld public final static dev.posterra.traveltime.Kernel PLAIN
fld public final static dev.posterra.traveltime.Kernel VECTOR
meth public static dev.posterra.traveltime.Kernel fastest()
meth public static dev.posterra.traveltime.Kernel valueOf(java.lang.String)
meth public static dev.posterra.traveltime.Kernel[] values()
supr java.lang.Enum<dev.posterra.traveltime.Kernel>

CLSS public final dev.posterra.traveltime.Medium
cons public init(dev.posterra.traveltime.Surface,dev.posterra.grid.Grid,dev.posterra.traveltime.Interpolation,int)
cons public init(dev.posterra.traveltime.Surface,dev.posterra.grid.Grid,dev.posterra.traveltime.Interpolation,int,dev.posterra.traveltime.Topography)
meth public dev.posterra.grid.Grid grid()
meth public dev.posterra.traveltime.Interpolation interpolation()
meth public dev.posterra.traveltime.Medium withTopography(dev.posterra.traveltime.Topography)
meth public dev.posterra.traveltime.Surface surface()
meth public dev.posterra.traveltime.Topography topography()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
meth public int refinement()
supr java.lang.Record

CLSS public final dev.posterra.traveltime.Station
cons public init(double,double)
meth public double x()
meth public double y()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.traveltime.StationPair
cons public init(dev.posterra.traveltime.Station,dev.posterra.traveltime.Station)
meth public dev.posterra.traveltime.Station receiver()
meth public dev.posterra.traveltime.Station source()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public abstract interface dev.posterra.traveltime.Surface
innr public final static Plane
innr public final static Sphere
meth public abstract double distance(double,double,double,double)
meth public double distance(dev.posterra.traveltime.Station,dev.posterra.traveltime.Station)

CLSS public final static dev.posterra.traveltime.Surface$Plane
 outer dev.posterra.traveltime.Surface
cons public init()
intf dev.posterra.traveltime.Surface
meth public double distance(double,double,double,double)
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final static dev.posterra.traveltime.Surface$Sphere
 outer dev.posterra.traveltime.Surface
cons public init(double)
fld public final static double EARTH_RADIUS_KM = 6371.0
intf dev.posterra.traveltime.Surface
meth public double distance(double,double,double,double)
meth public double radius()
meth public final boolean equals(java.lang.Object)
meth public final int hashCode()
meth public final java.lang.String toString()
supr java.lang.Record

CLSS public final dev.posterra.traveltime.Topography
cons public init(double[],double[])
meth public double depthAt(double)
supr java.lang.Object

CLSS public final dev.posterra.traveltime.TraveltimePhysics
cons public init(dev.posterra.traveltime.Medium,java.lang.String,java.util.List<dev.posterra.traveltime.StationPair>,dev.posterra.traveltime.Kernel)
fld public final static java.lang.String VELOCITY = "velocity"
intf dev.posterra.physics.Physics
meth public dev.posterra.physics.Physics$Solver newSolver()
meth public int dataCount()
meth public int partCount()
meth public int[] dataIndices(int)
meth public java.util.List<dev.posterra.physics.Field> fields()
supr java.lang.Object

CLSS public abstract interface java.io.Serializable

CLSS public abstract interface java.lang.Comparable<%0 extends java.lang.Object>
meth public abstract int compareTo({java.lang.Comparable%0})

CLSS public abstract java.lang.Enum<%0 extends java.lang.Enum<{java.lang.Enum%0}>>
cons protected init(java.lang.String,int)
innr public final static EnumDesc
intf java.io.Serializable
intf java.lang.Comparable<{java.lang.Enum%0}>
intf java.lang.constant.Constable
meth protected final java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected final void finalize()
meth public final boolean equals(java.lang.Object)
meth public final int compareTo({java.lang.Enum%0})
meth public final int hashCode()
meth public final int ordinal()
meth public final java.lang.Class<{java.lang.Enum%0}> getDeclaringClass()
meth public final java.lang.String name()
meth public final java.util.Optional<java.lang.Enum$EnumDesc<{java.lang.Enum%0}>> describeConstable()
meth public java.lang.String toString()
meth public static <%0 extends java.lang.Enum<{%%0}>> {%%0} valueOf(java.lang.Class<{%%0}>,java.lang.String)
supr java.lang.Object
hfds name,ordinal

CLSS public java.lang.Object
cons public init()
meth protected java.lang.Object clone() throws java.lang.CloneNotSupportedException
meth protected void finalize() throws java.lang.Throwable
 anno 0 java.lang.Deprecated(boolean forRemoval=false, java.lang.String since="9")
meth public boolean equals(java.lang.Object)
meth public final java.lang.Class<?> getClass()
meth public final void notify()
meth public final void notifyAll()
meth public final void wait() throws java.lang.InterruptedException
meth public final void wait(long) throws java.lang.InterruptedException
meth public final void wait(long,int) throws java.lang.InterruptedException
meth public int hashCode()
meth public java.lang.String toString()

CLSS public abstract java.lang.Record
cons protected init()
meth public abstract boolean equals(java.lang.Object)
meth public abstract int hashCode()
meth public abstract java.lang.String toString()
supr java.lang.Object

CLSS public abstract interface java.lang.annotation.Annotation
meth public abstract boolean equals(java.lang.Object)
meth public abstract int hashCode()
meth public abstract java.lang.Class<? extends java.lang.annotation.Annotation> annotationType()
meth public abstract java.lang.String toString()

CLSS public abstract interface !annotation java.lang.annotation.Documented
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation

CLSS public abstract interface !annotation java.lang.annotation.Retention
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation
meth public abstract java.lang.annotation.RetentionPolicy value()

CLSS public abstract interface !annotation java.lang.annotation.Target
 anno 0 java.lang.annotation.Documented()
 anno 0 java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy value=RUNTIME)
 anno 0 java.lang.annotation.Target(java.lang.annotation.ElementType[] value=[ANNOTATION_TYPE])
intf java.lang.annotation.Annotation
meth public abstract java.lang.annotation.ElementType[] value()

CLSS public abstract interface java.lang.constant.Constable
meth public abstract java.util.Optional<? extends java.lang.constant.ConstantDesc> describeConstable()

