package dev.posterra.runner.grid;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Documents;
import java.util.Optional;
import java.util.UUID;
import org.apache.ignite.Ignite;
import org.apache.ignite.compute.ComputeExecutionRejectedException;
import org.apache.ignite.compute.ComputeJobAdapter;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.jspecify.annotations.Nullable;

/**
 * What an owner can ask of a helper. Its fields are the whole message. A grid remembers each field's type for as long as any
 * of its nodes runs, and so through an upgrade: here and in {@link Answer}, a field whose type changes needs a new name.
 */
abstract class Request<R> extends ComputeJobAdapter {
    private static final long serialVersionUID = 1;

    @IgniteInstanceResource
    private transient @Nullable Ignite ignite;

    private transient @Nullable Thread worker;

    /** Nothing declines it, and Ignite then tries another runner if it has the choice. */
    abstract Optional<R> answer(Guests guests, UUID node);

    @Override
    public final Object execute() {
        Ignite here = requireNonNull(ignite);
        setWorker(Thread.currentThread());
        try {
            return Guests.of(here)
                    .filter(any -> !isCancelled())
                    .flatMap(guests -> answer(guests, here.cluster().localNode().id()))
                    .orElseThrow(() -> new ComputeExecutionRejectedException("The runner has no room for this"));
        } finally {
            setWorker(null);
            // The interrupt was for this request, and the thread is Ignite's again.
            Thread.interrupted();
        }
    }

    private synchronized void setWorker(@Nullable Thread thread) {
        worker = thread;
    }

    /** Ignite gives the core to the next task at once, but would interrupt this one only after the failure timeout. */
    @Override
    public final synchronized void cancel() {
        super.cancel();
        if (worker != null) {
            worker.interrupt();
        }
    }

    /** Goes there and back, so that the owner can time a task's messages without its solve. */
    static final class Echo extends Request<double[]> {
        private static final long serialVersionUID = 1;
        private final double[] payload;

        Echo(double[] payload) {
            this.payload = payload;
        }

        @Override
        Optional<double[]> answer(Guests guests, UUID node) {
            return Optional.of(payload);
        }
    }

    /** Has the job loaded, and gives the cores on offer. */
    static final class Load extends Request<Integer> {
        private static final long serialVersionUID = 1;
        private final String ticket;
        private final UUID owner;

        Load(Ticket ticket, UUID owner) {
            this.ticket = Documents.JSON.writeValueAsString(ticket);
            this.owner = owner;
        }

        @Override
        Optional<Integer> answer(Guests guests, UUID node) {
            return Optional.of(guests.admit(Documents.JSON.readValue(ticket, Ticket.class), owner));
        }
    }

    /** One part of one model. */
    static final class Solve extends Request<Answer> {
        private static final long serialVersionUID = 1;
        private final UUID ticket;
        private final int part;
        private final double[] model;
        private final boolean wantsGradient;

        Solve(UUID ticket, int part, double[] model, boolean wantsGradient) {
            this.ticket = ticket;
            this.part = part;
            this.model = model;
            this.wantsGradient = wantsGradient;
        }

        @Override
        Optional<Answer> answer(Guests guests, UUID node) {
            return guests.solve(ticket, node, part, model, wantsGradient);
        }
    }

    /** Frees the job. */
    static final class Release extends Request<Boolean> {
        private static final long serialVersionUID = 1;
        private final UUID ticket;

        Release(UUID ticket) {
            this.ticket = ticket;
        }

        @Override
        Optional<Boolean> answer(Guests guests, UUID node) {
            guests.dismiss(ticket);
            return Optional.of(true);
        }
    }
}
