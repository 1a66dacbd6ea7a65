package dev.posterra.runner.grid;

import dev.posterra.store.jobs.JobStore;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.ignite.IgniteException;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.compute.ComputeUserUndeclaredException;
import org.apache.ignite.lang.IgniteFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Finds helpers for a job, beside its batches and never in their way. No peer loads a job that is not worth sending. */
final class Recruiter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Recruiter.class);
    private static final int ECHOES = 8;
    private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);
    private static final Duration AFTER_OTHER_BITS = Duration.ofDays(365);

    private final IgniteGrid grid;
    private final Ticket ticket;
    private final Crew crew;
    private final Timings timings;
    private final Runnable onJoined;
    private final Set<IgniteFuture<?>> pending = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean announced = new AtomicBoolean();
    private long echoPause = Duration.ofMillis(100).toNanos();
    private long echoDue = System.nanoTime();
    private volatile boolean closed;

    Recruiter(IgniteGrid grid, Ticket ticket, Crew crew, Timings timings, Runnable onJoined) {
        this.grid = grid;
        this.ticket = ticket;
        this.crew = crew;
        this.timings = timings;
        this.onJoined = onJoined;
    }

    /** From one thread, again and again while the job's batches have more tasks than it has threads. */
    void recruit(Audition audition, int wantedCores) {
        List<ClusterNode> peers = grid.peers();
        if (peers.isEmpty()) {
            return;
        }
        if (timings.isWorthSending(audition.isOfGradient())) {
            crew.callUp(wantedCores).forEach(peer -> inBackground(() -> audition(peer, audition)));
        } else if (System.nanoTime() - echoDue >= 0) {
            // Again and again, ever more seldom: the first messages are slow until their code is compiled.
            echoDue = System.nanoTime() + echoPause;
            echoPause = Math.min(AFTER_FAILURE.toNanos(), 2 * echoPause);
            ClusterNode peer = peers.get(ThreadLocalRandom.current().nextInt(peers.size()));
            inBackground(() -> timeEchoes(peer, audition));
        }
    }

    private void timeEchoes(ClusterNode peer, Audition audition) {
        for (int k = 0; k < ECHOES && !timings.isWorthSending(audition.isOfGradient()); k++) {
            long sent = System.nanoTime();
            ask(peer, new Request.Echo(audition.model()));
            timings.addRoundTrip(System.nanoTime() - sent);
        }
    }

    private void audition(ClusterNode peer, Audition audition) {
        try {
            UUID self = grid.ignite().orElseThrow().cluster().localNode().id();
            if (ask(peer, new Request.Load(ticket, self)) == 0) {
                crew.auditioned(peer, 0, 1);
                return;
            }
            long sent = System.nanoTime();
            Answer answer = ask(
                    peer, new Request.Solve(ticket.id(), audition.part(), audition.model(), audition.isOfGradient()));
            judge(peer, audition, answer, System.nanoTime() - sent);
        } catch (RuntimeException failure) {
            // Ignite wraps what a helper throws, and fails over only if it declines or leaves.
            if (failure instanceof IgniteException wrapped && wrapped.hasCause(ComputeUserUndeclaredException.class)) {
                LOG.warn("Job {}: the runner at {} failed at it, and its log says why", ticket.job(), peer.addresses());
                crew.turnAway(peer, AFTER_FAILURE);
            } else {
                crew.auditioned(peer, 0, 1);
            }
            throw failure;
        }
    }

    private void judge(ClusterNode peer, Audition audition, Answer answer, long nanos) {
        if (!audition.isMatchedBy(answer.result())) {
            LOG.warn(
                    "Job {}: the runner at {} gives other bits, and is not used. Run the same build on all of them.",
                    ticket.job(),
                    peer.addresses());
            crew.turnAway(peer, AFTER_OTHER_BITS);
            release(peer);
            return;
        }
        crew.auditioned(peer, answer.cores, (double) nanos / timings.solve(audition.isOfGradient()));
        onJoined.run();
        if (!announced.getAndSet(true)) {
            LOG.info(
                    "Job {} takes help: a task takes {} µs here, and sending one {} µs",
                    ticket.job(),
                    Math.round(timings.solve(audition.isOfGradient()) / 1e3),
                    Math.round(timings.roundTrip() / 1e3));
        }
    }

    private <R> R ask(ClusterNode peer, Request<R> request) {
        IgniteFuture<R> future = grid.send(new Errand<>(request), List.of(peer));
        pending.add(future);
        try {
            if (closed) {
                grid.cancel(future);
                throw new CancellationException();
            }
            return future.get();
        } finally {
            pending.remove(future);
        }
    }

    private void inBackground(Runnable work) {
        grid.inBackground(() -> {
            try (MDC.MDCCloseable unused = JobStore.logAs(ticket.job())) {
                work.run();
            }
        });
    }

    /** A helper that this does not reach frees the job after its idle timeout. */
    @Override
    public void close() {
        closed = true;
        pending.forEach(grid::cancel);
        crew.asked().forEach(this::release);
    }

    private void release(ClusterNode peer) {
        inBackground(() -> grid.send(new Errand<>(new Request.Release(ticket.id())), List.of(peer))
                .get());
    }
}
