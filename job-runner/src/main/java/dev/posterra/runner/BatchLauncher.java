package dev.posterra.runner;

import dev.posterra.store.jobs.SupersededException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecution;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.builder.JobBuilder;
import org.springframework.batch.core.job.builder.SimpleJobBuilder;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.batch.core.step.Step;
import org.springframework.batch.core.step.builder.StepBuilder;
import org.springframework.batch.infrastructure.repeat.RepeatStatus;
import org.springframework.batch.infrastructure.support.transaction.ResourcelessTransactionManager;
import org.springframework.stereotype.Component;

/** Runs stages as a Spring Batch job named by the job's id. Each attempt is one execution of it. */
@Component
class BatchLauncher {
    private final JobOperator operator;
    private final JobRepository repository;

    BatchLauncher(JobOperator operator, JobRepository repository) {
        this.operator = operator;
        this.repository = repository;
    }

    /** Runs on the calling thread, and throws what a stage threw. One that was superseded counts as cancelled. */
    void run(UUID id, List<Work.Stage> stages) {
        SimpleJobBuilder builder = new JobBuilder(id.toString(), repository).start(step(stages.get(0)));
        stages.stream().skip(1).map(this::step).forEach(builder::next);
        Job job = builder.build();
        recover(job);
        JobExecution execution;
        try {
            execution = operator.start(job, new JobParameters());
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

    /** The queue has handed us the job, so an execution that looks alive belongs to a runner that is not. */
    private void recover(Job job) {
        JobExecution last = repository.getLastJobExecution(job.getName(), new JobParameters());
        if (last == null) {
            return;
        }
        if (last.getStatus() == BatchStatus.UNKNOWN
                || last.getStepExecutions().stream().anyMatch(step -> step.getStatus() == BatchStatus.UNKNOWN)) {
            // Batch will not restart after losing a write of its own. The checkpoint is what counts.
            repository.deleteJobInstance(last.getJobInstance());
        } else if (last.isRunning()) {
            operator.recover(last);
        }
    }

    private Step step(Work.Stage stage) {
        return new StepBuilder(stage.name(), repository)
                // A later attempt starts with nothing in memory, and its checkpoint says what is left to do.
                .allowStartIfComplete(true)
                .tasklet(
                        (contribution, context) -> {
                            try {
                                stage.action().run();
                            } catch (CancellationException | SupersededException stopped) {
                                contribution.getStepExecution().setTerminateOnly();
                            }
                            return RepeatStatus.FINISHED;
                        },
                        // A step may take hours, and must hold no database transaction meanwhile.
                        new ResourcelessTransactionManager())
                .build();
    }
}
