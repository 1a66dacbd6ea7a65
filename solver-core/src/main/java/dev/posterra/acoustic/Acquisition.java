package dev.posterra.acoustic;

import dev.posterra.grid.Axis;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A survey's sources and receivers on the lattice, and its wavelet at the solver's steps. Threads share it. */
final class Acquisition {
    final Probes[] sources;
    final Probes[] spreads;
    /** The wavelet at each step, scaled to a peak of one. */
    final float[] pulse;
    /** Pressure for each unit of the solver's field. */
    final double pressureUnit;

    Acquisition(Scheme scheme) {
        Lattice lattice = scheme.lattice();
        Timeline timeline = scheme.timeline();
        List<ShotLayout> shots = scheme.survey().shots();
        Map<List<Location>, Probes> bySpread = new HashMap<>();
        sources = new Probes[shots.size()];
        spreads = new Probes[shots.size()];
        for (int shot = 0; shot < sources.length; shot++) {
            sources[shot] = new Probes(lattice, List.of(shots.get(shot).source()));
            spreads[shot] =
                    bySpread.computeIfAbsent(shots.get(shot).receivers(), spread -> new Probes(lattice, spread));
        }

        Wavelet wavelet = scheme.survey().wavelet();
        // The peak is the whole wavelet's, so that traces have the same bits however many steps follow them.
        double peak = DoubleStream.iterate(
                        0, lag -> wavelet.onset() + lag <= wavelet.end(), lag -> lag + wavelet.resolution())
                .map(lag -> Math.abs(wavelet.at(wavelet.onset() + lag)))
                .reduce(Double.MIN_NORMAL, Math::max);
        pulse = new float[timeline.steps()];
        for (int n = 0; n < pulse.length; n++) {
            pulse[n] = PlainLoops.flushed((float) (wavelet.at(timeline.time(n)) / peak));
        }
        double travel = lattice.medium.maxVelocity() * timeline.step();
        double cellVolume =
                lattice.medium.grid().axes().stream().mapToDouble(Axis::step).reduce(1, (a, b) -> a * b);
        pressureUnit = peak * travel * travel / cellVolume;
    }

    Probes.Scratch newScratch(WaveKernel kernel) {
        return new Probes.Scratch(
                Stream.concat(Arrays.stream(sources), Arrays.stream(spreads)).toList(), kernel.loops());
    }
}
