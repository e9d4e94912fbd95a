package dflink.engine;

import dflink.campaign.Plan;
import dflink.campaign.Task;
import dflink.stats.Tally;
import dflink.storage.ResultFile;
import dflink.storage.Table;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a run's states into the result table. The rows of finished points are made only once. */
public final class Tabulator {
    private final Plan plan;
    private final String campaign;
    private final Map<String, Table.Type> swept;
    private final Map<Integer, Map<String, Object>> finished = new HashMap<>();

    public Tabulator(Plan plan) {
        this.plan = plan;
        campaign = plan.source().toJson();
        swept = PointRow.sweptColumns(plan);
    }

    public Table table(List<Run.State> states) {
        String name = plan.source().name();
        Map<String, Table.Type> columns = new LinkedHashMap<>(ResultFile.LEADING);
        columns.putAll(swept);
        columns.putAll(ResultFile.TRAILING);
        List<Map<String, Object>> rows = states.stream()
                .map(state -> state.reason().isPresent()
                        ? finished.computeIfAbsent(
                                state.checked().task().index(), index -> PointRow.of(name, state, swept))
                        : PointRow.of(name, state, swept))
                .toList();
        Map<String, Tally> tallies = new LinkedHashMap<>();
        states.stream()
                .filter(state -> state.tally().chunks() > 0)
                .forEach(state -> tallies.put(slot(state.checked().task()), state.tally()));
        return new Table(
                columns,
                rows,
                Map.of(
                        ResultFile.FORMAT,
                        ResultFile.CURRENT_FORMAT,
                        ResultFile.VERSION,
                        ResultFile.version(),
                        ResultFile.CAMPAIGN,
                        campaign,
                        ResultFile.TALLIES,
                        Base64.getEncoder().encodeToString(TallyCodec.pack(tallies))));
    }

    /** Two curves may be the same link under different stop rules, so a tally is stored under its label too. */
    static String slot(Task task) {
        return task.key() + "/" + task.curve().label().hashCode();
    }
}
