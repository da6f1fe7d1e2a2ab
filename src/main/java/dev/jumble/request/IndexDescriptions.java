package dev.jumble.request;

import dev.jumble.api.IndexMessages.IndexInfo;
import dev.jumble.api.IndexMessages.IndexStats;
import dev.jumble.api.IndexMessages.State;
import dev.jumble.api.IndexRequest;
import dev.jumble.api.IndexRequest.LayerChoice;
import dev.jumble.api.Problem;
import dev.jumble.index.IndexDefinition;
import dev.jumble.index.Layers;
import dev.jumble.index.TextIndex;
import dev.jumble.limits.Refusal;
import dev.jumble.registry.ResidentIndex;
import dev.jumble.registry.StoredDefinition;
import dev.jumble.registry.StoredDefinition.Defaulted;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/** Turns the registry's indexes into the API's records, and back. A definition is answered with just the fields it came with. */
public final class IndexDescriptions {
    private IndexDescriptions() {}

    public static IndexInfo info(ResidentIndex resident) {
        ResidentIndex.Status status = resident.status();
        IndexRequest definition = request(resident.definition());
        TextIndex index = status.index();
        Refusal failure = status.failure();
        return new IndexInfo(
                resident.id(),
                Objects.requireNonNull(definition.type()),
                definition,
                switch (status.state()) {
                    case QUEUED -> State.QUEUED;
                    case BUILDING -> State.BUILDING;
                    case READY -> State.READY;
                    case FAILED -> State.FAILED;
                },
                status.progress(),
                index == null ? 0 : index.memoryBytes(),
                index == null ? IndexStats.NONE : IndexStats.of(index.statistics(), status.buildMillis()),
                failure == null ? null : Problem.of(failure));
    }

    public static StoredDefinition stored(IndexRequest request) {
        Set<Defaulted> given = EnumSet.noneOf(Defaulted.class);
        if (request.type() == IndexRequest.Type.JUMBLED && request.maxLength() != null) {
            given.add(Defaulted.MAX_LENGTH);
        }
        if (request.layers() != null) {
            given.add(Defaulted.LAYERS);
        }
        if (request.construction() != null) {
            given.add(Defaulted.CONSTRUCTION);
        }
        return new StoredDefinition(request.definition(), given);
    }

    private static IndexRequest request(StoredDefinition stored) {
        if (stored.index() instanceof IndexDefinition.KEncoded encoded) {
            return new IndexRequest(IndexRequest.Type.K_ENCODING, encoded.k(), null, null, null, null, null, null);
        }
        if (stored.index() instanceof IndexDefinition.Binary binary) {
            return new IndexRequest(IndexRequest.Type.BINARY, null, binary.maxLength(), null, null, null, null, null);
        }
        IndexDefinition.Jumbled jumbled = (IndexDefinition.Jumbled) stored.index();
        return new IndexRequest(
                IndexRequest.Type.JUMBLED,
                null,
                stored.given().contains(Defaulted.MAX_LENGTH) ? jumbled.maxLength() : null,
                stored.given().contains(Defaulted.LAYERS) ? choice(jumbled.layers()) : null,
                jumbled.layers() instanceof Layers.Fixed fixed ? fixed.layerWidth() : null,
                jumbled.layers() instanceof Layers.Power power ? power.delta() : null,
                jumbled.heavyThreshold(),
                stored.given().contains(Defaulted.CONSTRUCTION) ? jumbled.construction() : null);
    }

    private static LayerChoice choice(Layers layers) {
        if (layers instanceof Layers.Fixed) {
            return LayerChoice.FIXED;
        }
        if (layers instanceof Layers.Power) {
            return LayerChoice.POWER;
        }
        return layers instanceof Layers.Polylog ? LayerChoice.POLYLOG : LayerChoice.AUTO;
    }
}
