package dev.posterra.runner;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.SupersededException;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.builder.SimpleJobBuilder;
import org.springframework.batch.core.job.parameters.JobParametersBuilder;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.springframework.batch.infrastructure.support.transaction.ResourcelessTransactionManager;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Runs stages as a Spring Batch job named by the job's id. Each attempt is an instance of its own, since the checkpoint
 * says what is left to do, and Batch refuses to restart an instance whose runner died between two of its writes.
 */
@Component
class BatchLauncher {
    private static final String ATTEMPT = "attempt";

    private final JobOperator operator;
    private final JobRepository repository;

    BatchLauncher(JobOperator operator, JobRepository repository) {
        this.operator = operator;
        this.repository = repository;
    }

    /** Runs on the calling thread, and throws what a stage threw. One that was superseded counts as cancelled. */
    void run(Claim claim, List<Work.Stage> stages) {
        SimpleJobBuilder builder = new JobBuilder(claim.jobId().toString(), repository).start(step(stages.get(0)));
        stages.stream().skip(1).map(this::step).forEach(builder::next);
        Job job = builder.build();
        closeEarlier(job, claim);
        JobExecution execution;
        try {
            execution = operator.start(
                    job,
                    new JobParametersBuilder()
                            .addLong(ATTEMPT, (long) claim.attempt())
                            .toJobParameters());
        } catch (JobExecutionException refused) {
            throw new IllegalStateException(refused);
        }
        if (execution.getStatus() == BatchStatus.STOPPED) {
            throw new CancellationException();
        }
        Throwable failure =
                execution.getAllFailureExceptions().stream().findFirst().orElse(null);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException known ? known : new IllegalStateException(failure);
        }
    }

    /** An earlier execution that looks alive belongs to a runner that is not. */
    private void closeEarlier(Job job, Claim claim) {
        if (claim.attempt() > 1) {
            repository.findRunningJobExecutions(job.getName()).stream()
                    .filter(running ->
                            requireNonNullElse(running.getJobParameters().getLong(ATTEMPT), 0L) < claim.attempt())
                    .forEach(operator::recover);
        }
    }

    private Step step(Work.Stage stage) {
        return new StepBuilder(stage.name(), repository)
                .tasklet(
                        (contribution, context) -> {
                            try {
                                runApart(stage);
                            } catch (CancellationException | SupersededException stopped) {
                                contribution.getStepExecution().setTerminateOnly();
                            }
                            return RepeatStatus.FINISHED;
                        },
                        // A step may take hours, and must hold no database transaction meanwhile.
                        new ResourcelessTransactionManager())
                .build();
    }

    /**
     * Outside the step's transaction. Within it, a query would keep its connection until the step ended, and ten jobs
     * would empty the pool.
     */
    private static void runApart(Work.Stage stage) {
        ResourcelessTransactionManager unbound = new ResourcelessTransactionManager();
        unbound.setTransactionSynchronization(AbstractPlatformTransactionManager.SYNCHRONIZATION_NEVER);
        new TransactionTemplate(unbound)
                .executeWithoutResult(any -> stage.action().run());
    }
}
