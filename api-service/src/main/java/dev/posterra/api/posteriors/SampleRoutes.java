package dev.posterra.api.posteriors;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Query;
import dev.posterra.documents.Documents;
import dev.posterra.documents.Node;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.questions.Sampling;
import dev.posterra.questions.Subject;
import dev.posterra.region.Region;
import dev.posterra.region.Selection;
import dev.posterra.store.ProjectName;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Heavy(Lane.DOWNLOADS)
class SampleRoutes {
    private static final int MOST_SAMPLES = 1_000_000;

    private final LoadedPosteriors posteriors;

    SampleRoutes(LoadedPosteriors posteriors) {
        this.posteriors = posteriors;
    }

    @GetMapping("/v1/posteriors/{id}/samples")
    void samples(ProjectName project, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Subject subject = posteriors.subject(project, id);
        Query query = new Query(request);
        List<Field> fields = subject.posterior().fields();
        SampleWriter writer = new SampleWriter(
                Field.totalSize(fields),
                source(subject.posterior(), query),
                query.integer("offset", 0, 0, Long.MAX_VALUE / 2),
                (int) query.integer("count", 1, 1, MOST_SAMPLES));
        boolean limited =
                query.text("region").isPresent() || query.text("polygon").isPresent();
        Node name = query.node("field");
        List<Field> wanted =
                name.isPresent() || limited ? subject.field(name).stream().toList() : fields;
        List<Selection> selections = limited
                ? Answers.region(query, subject, wanted.stream().findFirst()).stream()
                        .toList()
                : wanted.stream()
                        .<Selection>map(
                                field -> Selection.Nodes.of(fields, field, Region.EVERYWHERE.nodes(field.grid())))
                        .toList();
        boolean npy = query.choice("format", List.of("json", "npy")).equals(Optional.of("npy"));
        if (npy && wanted.size() > 1) {
            query.error(
                    "field",
                    "An .npy file holds one field. Name one of: "
                            + fields.stream().map(Field::name).collect(Collectors.joining(", ")) + ".");
        }
        query.finish();
        response.setContentType(npy ? MediaType.APPLICATION_OCTET_STREAM_VALUE : MediaType.APPLICATION_JSON_VALUE);
        if (npy) {
            response.setContentLengthLong(writer.npyLength(selections.get(0)));
            writer.writeNpy(selections.get(0), response.getOutputStream());
        } else {
            ObjectNode place = limited ? Answers.place(selections.get(0)) : Documents.JSON.createObjectNode();
            writer.writeJson(place, selections, response.getOutputStream());
        }
    }

    private static Function<int[], Posterior.Sampler> source(Posterior posterior, Query query) {
        long seed = Sampling.seed(query::node);
        Node source = query.node("source");
        if (!source.isPresent()) {
            return places -> posterior.sampler(seed, places);
        }
        return Sampling.isStored(source, posterior)
                ? places -> ((Ensemble) posterior).storedSampler(seed)
                : places -> posterior.fit().orElseThrow().sampler(seed, places);
    }
}
