package dflink.engine;

import static java.util.Objects.requireNonNull;

import dflink.campaign.Plan;
import dflink.campaign.Task;
import dflink.stats.Tally;
import dflink.storage.Draft;
import dflink.storage.ResultFile;
import dflink.storage.RowGroup;
import dflink.storage.Table;
import java.util.Base64;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Turns a run's states into its result file. The points are taken in pages, and only the rows and pages that have changed
 * are made again, so that saving a very large campaign takes little longer than copying it.
 */
public final class Tabulator {
    private static final int POINTS_PER_PAGE = 1024;

    private final String name;
    private final Map<String, Table.Type> swept;
    private final Map<String, Table.Type> columns = new LinkedHashMap<>(ResultFile.LEADING);
    private final Map<Integer, Page> pages = new ConcurrentHashMap<>();

    /** The campaign's JSON, or nothing if the rows are not to be written. */
    private final Optional<String> campaign;

    /** A state stays the same object for as long as its point does not change. */
    private record Page(IdentityHashMap<Run.State, Map<String, Object>> rows, RowGroup group, Deflated tallies) {
        boolean shows(List<Run.State> states) {
            return rows.size() == states.size() && states.stream().allMatch(rows::containsKey);
        }
    }

    public Tabulator(Plan plan, boolean forFile) {
        name = plan.source().name();
        campaign = forFile ? Optional.of(plan.source().toJson()) : Optional.empty();
        swept = PointRow.sweptColumns(plan);
        columns.putAll(swept);
        columns.putAll(ResultFile.TRAILING);
    }

    /** The work that would make the next draft quick, a page at a time. A campaign of one page has none. */
    public List<Runnable> backlog(List<Run.State> states, boolean finishedOnly) {
        Map<Integer, List<Run.State>> all = paged(states);
        return all.entrySet().stream()
                .filter(page -> all.size() > 1
                        && !(finishedOnly
                                && page.getValue().stream()
                                        .anyMatch(state -> state.reason().isEmpty()))
                        && current(page.getKey(), page.getValue()).isEmpty())
                .<Runnable>map(page -> () -> {
                    RowGroup group = page(page.getKey(), page.getValue()).group;
                    campaign.ifPresent(any -> group.encode());
                })
                .toList();
    }

    public Draft draft(List<Run.State> states) {
        List<Page> all = List.copyOf(paged(states).entrySet()).parallelStream()
                .map(page -> page(page.getKey(), page.getValue()))
                .toList();
        return new Draft(
                columns,
                all.stream().map(Page::group).toList(),
                campaign.map(json -> Map.of(
                                ResultFile.FORMAT,
                                ResultFile.CURRENT_FORMAT,
                                ResultFile.VERSION,
                                ResultFile.version(),
                                ResultFile.CAMPAIGN,
                                json,
                                ResultFile.TALLIES,
                                Base64.getEncoder()
                                        .encodeToString(TallyCodec.join(
                                                all.stream().map(Page::tallies).toList()))))
                        .orElse(Map.of()));
    }

    private static Map<Integer, List<Run.State>> paged(List<Run.State> states) {
        return states.stream()
                .collect(Collectors.groupingBy(
                        state -> state.checked().task().index() / POINTS_PER_PAGE,
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private Optional<Page> current(int number, List<Run.State> states) {
        return Optional.ofNullable(pages.get(number)).filter(page -> page.shows(states));
    }

    private Page page(int number, List<Run.State> states) {
        return current(number, states).orElseGet(() -> {
            IdentityHashMap<Run.State, Map<String, Object>> earlier =
                    Optional.ofNullable(pages.get(number)).map(Page::rows).orElseGet(IdentityHashMap::new);
            IdentityHashMap<Run.State, Map<String, Object>> rows = new IdentityHashMap<>(states.size());
            Map<String, Tally> tallies = new LinkedHashMap<>();
            // A curve's settings can be long, so its rows share the text.
            Map<String, String> settings = new HashMap<>();
            for (Run.State state : states) {
                Task task = state.checked().task();
                Map<String, Object> row = earlier.get(state);
                rows.put(
                        state,
                        row != null
                                ? row
                                : PointRow.of(
                                        name,
                                        state,
                                        swept,
                                        settings.computeIfAbsent(
                                                task.curve().label(),
                                                same -> task.curve().settings().toString())));
                if (campaign.isPresent() && state.tally().chunks() > 0) {
                    tallies.put(slot(task), state.tally());
                }
            }
            Page page = new Page(
                    rows,
                    new RowGroup(
                            columns,
                            states.stream()
                                    .map(state -> requireNonNull(rows.get(state)))
                                    .toList()),
                    TallyCodec.pack(tallies));
            pages.put(number, page);
            return page;
        });
    }

    /** Two curves may be the same link under different stop rules, so a tally is stored under its label too. */
    static String slot(Task task) {
        return task.key() + "/" + task.curve().label().hashCode();
    }
}
