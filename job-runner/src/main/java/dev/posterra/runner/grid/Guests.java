package dev.posterra.runner.grid;

import dev.posterra.density.PartResult;
import dev.posterra.store.jobs.JobStore;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.ignite.Ignite;
import org.apache.ignite.spi.collision.fifoqueue.FifoQueueCollisionSpi;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** The jobs that this runner helps with. Each is loaded once, and takes only cores and memory that its own jobs leave. */
final class Guests {
    private static final Logger LOG = LoggerFactory.getLogger(Guests.class);
    private static final int MOST_GUESTS = 8;

    private final Host host;
    private final Duration idleTimeout;
    private final GridMeters meters;
    private final Map<UUID, Guest> byTicket = new ConcurrentHashMap<>();
    private volatile @Nullable FifoQueueCollisionSpi collisions;

    Guests(Host host, Duration idleTimeout, GridMeters meters) {
        this.host = host;
        this.idleTimeout = idleTimeout;
        this.meters = meters;
        meters.gauge("posterra.grid.guest.jobs", byTicket::size);
    }

    void attachTo(Ignite node) {
        collisions = (FifoQueueCollisionSpi) node.configuration().getCollisionSpi();
        node.cluster().<String, Guests>nodeLocalMap().put(Guests.class.getName(), this);
    }

    /** Nothing, for a moment after the node has joined. */
    static Optional<Guests> of(Ignite node) {
        return Optional.ofNullable(node.cluster().<String, Guests>nodeLocalMap().get(Guests.class.getName()));
    }

    /** Loads a job unless it is here. Returns the cores on offer, which are 0 if it declines, and throws if it fails. */
    int admit(Ticket ticket, UUID owner) {
        int cores = freeCores();
        if (cores > 0 && !byTicket.containsKey(ticket.id()) && byTicket.size() < MOST_GUESTS) {
            try (MDC.MDCCloseable unused = JobStore.logAs(ticket.job())) {
                borrowAndLoad(ticket, owner);
            }
        }
        Guest guest = byTicket.get(ticket.id());
        return guest == null ? 0 : Math.min(cores, guest.seats);
    }

    private void borrowAndLoad(Ticket ticket, UUID owner) {
        AtomicBoolean recalled = new AtomicBoolean();
        for (int seats = host.cores(); seats > 0; seats--) {
            Optional<Runnable> loan = host.borrow(ticket.sharedBytes() + seats * ticket.bytesPerSolver(), () -> {
                recalled.set(true);
                dismiss(ticket.id());
            });
            if (loan.isPresent()) {
                load(ticket, owner, seats, loan.get());
                break;
            }
        }
        if (recalled.get()) {
            dismiss(ticket.id());
        }
    }

    private void load(Ticket ticket, UUID owner, int seats, Runnable freeMemory) {
        boolean kept = false;
        try {
            Guest guest = new Guest(ticket, owner, seats, abandoned -> host.load(ticket, abandoned), freeMemory);
            // A job that ended during the load may already have asked to be freed.
            kept = !Thread.currentThread().isInterrupted() && byTicket.putIfAbsent(ticket.id(), guest) == null;
            meters.guestLoads.increment();
            LOG.info("Job {} of another runner is loaded, for up to {} cores", ticket.job(), seats);
        } catch (RuntimeException | OutOfMemoryError failure) {
            throw failed(ticket, failure);
        } finally {
            if (!kept) {
                freeMemory.run();
            }
        }
    }

    /** Nothing, if the job is not loaded or is freed meanwhile, or there is no core for it. */
    Optional<Answer> solve(UUID ticket, UUID node, int part, double[] model, boolean wantsGradient) {
        Guest guest = byTicket.get(ticket);
        if (guest == null || freeCores() == 0) {
            return Optional.empty();
        }
        try {
            PartResult result = guest.solve(part, model, wantsGradient);
            meters.solvedForOthers.increment();
            return Optional.of(new Answer(node, result, Math.min(freeCores(), guest.seats)));
        } catch (CancellationException stopped) {
            return Optional.empty();
        } catch (RuntimeException | OutOfMemoryError failure) {
            dismiss(ticket);
            try (MDC.MDCCloseable unused = JobStore.logAs(guest.ticket.job())) {
                throw failed(guest.ticket, failure);
            }
        }
    }

    /** Without its cause, which may not travel, and would make Ignite stop the node if it is a lack of memory. */
    private static IllegalStateException failed(Ticket ticket, Throwable failure) {
        LOG.warn("Job {} of another runner failed here: {}", ticket.job(), failure.toString());
        return new IllegalStateException(failure.toString());
    }

    /** Also holds Ignite to that many tasks at once, whichever owners they come from. */
    private int freeCores() {
        int free = Math.max(0, host.freeCores());
        FifoQueueCollisionSpi queue = collisions;
        if (queue != null) {
            queue.setParallelJobsNumber(Math.max(1, free));
        }
        return free;
    }

    /** Frees the jobs that have long sent nothing, and those whose owners have left. */
    void sweep(Predicate<UUID> isInGrid) {
        byTicket.forEach((ticket, guest) -> {
            if (guest.idleNanos() > idleTimeout.toNanos() || !isInGrid.test(guest.owner)) {
                dismiss(ticket);
            }
        });
    }

    void dismissAll() {
        byTicket.keySet().forEach(this::dismiss);
    }

    void dismiss(UUID ticket) {
        Guest guest = byTicket.remove(ticket);
        if (guest != null) {
            long count = guest.dismiss();
            try (MDC.MDCCloseable unused = JobStore.logAs(guest.ticket.job())) {
                LOG.info("Job {} of another runner is freed, after {} tasks solved for it", guest.ticket.job(), count);
            }
        }
    }
}
