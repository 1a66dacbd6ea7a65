package dev.posterra.transdimensional;

/** The prior of an interface's depth, as a map from its site, which is uniform on (0, 1). */
sealed interface DepthPrior {
    double maxDepth();

    double depth(double site);

    double site(double depth);

    double density(double depth);

    record Uniform(double maxDepth) implements DepthPrior {
        public Uniform {
            if (!(maxDepth > 0 && Double.isFinite(maxDepth))) {
                throw new IllegalArgumentException("Layers need a positive, finite maxDepth");
            }
        }

        @Override
        public double depth(double site) {
            return site * maxDepth;
        }

        @Override
        public double site(double depth) {
            return depth / maxDepth;
        }

        @Override
        public double density(double depth) {
            return 1 / maxDepth;
        }
    }

    record LogUniform(double minDepth, double maxDepth) implements DepthPrior {
        public LogUniform {
            if (!(0 < minDepth && minDepth < maxDepth) || !Double.isFinite(maxDepth / minDepth)) {
                throw new IllegalArgumentException(
                        "Layers in log depth need finite depths with 0 < minDepth < maxDepth");
            }
        }

        @Override
        public double depth(double site) {
            return minDepth * Math.exp(site * Math.log(maxDepth / minDepth));
        }

        @Override
        public double site(double depth) {
            return Math.log(depth / minDepth) / Math.log(maxDepth / minDepth);
        }

        @Override
        public double density(double depth) {
            return 1 / (depth * Math.log(maxDepth / minDepth));
        }
    }
}
