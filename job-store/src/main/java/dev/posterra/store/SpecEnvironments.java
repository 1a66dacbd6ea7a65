package dev.posterra.store;

import dev.posterra.problems.ExternalModels;
import dev.posterra.spec.Environment;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.posteriors.PosteriorExchange;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Gives each project an environment in which its specs find its own datasets and posteriors, and no others. */
@Component
public class SpecEnvironments {
    private final StoreSettings.Allowance allowance;
    private final DatasetStore datasets;
    private final PosteriorExchange posteriors;
    private final ExternalModels models;

    SpecEnvironments(
            StoreSettings settings,
            DatasetStore datasets,
            PosteriorExchange posteriors,
            ObjectProvider<ExternalModels> models) {
        allowance = settings.job();
        this.datasets = datasets;
        this.posteriors = posteriors;
        this.models = models.getIfAvailable(() -> ExternalModels.NONE);
    }

    public Environment of(ProjectName project) {
        return new Environment(
                id -> datasets.table(project, id),
                id -> posteriors.earlier(project, id),
                models,
                allowance.memoryBytes(),
                allowance.threadCount());
    }

    /** All projects share these. */
    public ExternalModels models() {
        return models;
    }
}
