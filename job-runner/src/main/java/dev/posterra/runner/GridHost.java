package dev.posterra.runner;

import dev.posterra.density.LikelihoodParts;
import dev.posterra.problems.Survey;
import dev.posterra.runner.grid.Host;
import dev.posterra.runner.grid.Ticket;
import dev.posterra.spec.Environment;
import dev.posterra.spec.JobSpec;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.JobStore;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Gives the grid this runner's spare cores and memory, and other runners' jobs from the store. */
@Component
record GridHost(Capacity capacity, JobStore jobs, SpecEnvironments environments) implements Host {
    /** A task is a model and a gradient, and each is also marshalled. */
    private static final int COPIES_PER_TASK = 4;

    /** Nothing for an external model, whose server does the work and limits it, and need not answer alike twice. */
    static Optional<Ticket> ticket(Claim claim, JobSpec spec, Environment environment) {
        if (spec.document().at("/problem/type").asString().equals("external")) {
            return Optional.empty();
        }
        Survey.Cost cost = spec.survey().cost(Survey.Use.INVERSION);
        return Optional.of(new Ticket(
                UUID.randomUUID(),
                claim.project().value(),
                claim.jobId(),
                environment.memoryBytes(),
                environment.threads(),
                (long) cost.sharedBytes(),
                (long) cost.bytesPerThread()
                        + (long) COPIES_PER_TASK * Double.BYTES * spec.prior().modelSize()));
    }

    @Override
    public int cores() {
        return capacity.cores();
    }

    @Override
    public int freeCores() {
        return capacity.room().freeCores();
    }

    @Override
    public Optional<Runnable> borrow(long bytes, Runnable onRecall) {
        return capacity.tryBorrow(bytes, onRecall).map(loan -> loan::close);
    }

    @Override
    public LikelihoodParts load(Ticket ticket, BooleanSupplier abandoned) {
        ProjectName project = new ProjectName(ticket.project());
        ObjectNode document = (ObjectNode) jobs.spec(project, ticket.job())
                .orElseThrow(() -> new IllegalStateException("It is not in this runner's database"));
        // Where a method starts is nothing to its physics, and may be large.
        document.remove("start");
        Environment own = environments.of(project);
        JobSpec spec = JobSpec.read(
                document,
                new Environment(own.tables(), own.posteriors(), own.models(), ticket.memoryBytes(), ticket.threads()));
        return new LikelihoodParts(spec.survey().physics(Survey.Use.INVERSION, abandoned), spec.noise());
    }
}
