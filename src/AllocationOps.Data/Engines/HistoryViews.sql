-- Views for reporting tools. They run unchanged on SQLite and PostgreSQL. Tables hold hundredths of a pound; views give pounds.

-- A merged record's rows count for the agency that it was merged into.
CREATE VIEW history_records AS
SELECT a.id AS record, COALESCE(f.value, a.id) AS agency
FROM agencies a LEFT JOIN facts f ON f.key = 'merged-into:' || a.id;

CREATE VIEW history_handouts AS
SELECT h.period, h.first_day, h.month, k.agency, h.date, t.code AS lot, t.product, t.category, t.storage, t.program, t.donor,
    h.pounds / 100.0 AS pounds, h.note
FROM handouts h
    JOIN lots t ON t.id = h.lot_id
    JOIN history_records k ON k.record = h.agency_id;

-- Food that left and is in no released run. A later run of a cancelled period counts that period's food as its own.
CREATE VIEW history_off_plan AS
SELECT o.period, o.first_day, o.last_day, o.month, k.agency,
    SUM(o.handed_out) / 100.0 AS handed_out, SUM(o.from_cancelled_runs) / 100.0 AS from_cancelled_runs
FROM (
        SELECT period, first_day, last_day, month, agency_id, pounds AS handed_out, 0 AS from_cancelled_runs FROM handouts
        UNION ALL
        SELECT r.period, r.first_day, r.last_day, r.month, a.agency_id, 0, COALESCE(a.collected, 0) + COALESCE(a.presumed, 0)
        FROM runs r JOIN allocations a ON a.run_id = r.id
        WHERE r.status = 'cancelled' AND r.released_at IS NOT NULL AND (a.collected > 0 OR a.presumed > 0)
            AND NOT EXISTS (SELECT 1 FROM runs n WHERE n.period = r.period AND n.id > r.id AND n.released_at IS NOT NULL)
    ) o
    JOIN history_records k ON k.record = o.agency_id
GROUP BY o.period, o.first_day, o.last_day, o.month, k.agency;

CREATE VIEW history_periods AS
WITH off_plan AS (
    SELECT period, first_day, last_day, month,
        ROUND(SUM(handed_out), 2) AS handed_out, ROUND(SUM(from_cancelled_runs), 2) AS from_cancelled_runs
    FROM history_off_plan
    GROUP BY period, first_day, last_day, month
)
SELECT r.period, r.first_day, r.last_day, r.month, revision, policy, regime, theta, theta_lower, theta_upper,
    supply / 100.0 AS supply, allocated / 100.0 AS allocated, (supply - allocated) / 100.0 AS left_over,
    collected / 100.0 AS collected, returned / 100.0 AS returned, demand / 100.0 AS demand,
    COALESCE(CASE WHEN allocated < demand THEN allocated ELSE demand END * 1.0 / NULLIF(demand, 0), 0) AS fill_rate,
    efficiency, equity, utiloquity, people_equity,
    (allocated - returned) / 100.0 + COALESCE(o.handed_out + o.from_cancelled_runs, 0) AS distributed,
    COALESCE(o.handed_out, 0) AS handed_out, COALESCE(o.from_cancelled_runs, 0) AS from_cancelled_runs,
    r.reserved / 100.0 AS reserved
FROM runs r LEFT JOIN off_plan o ON o.period = r.period
WHERE r.status = 'released'
UNION ALL
SELECT period, first_day, last_day, month, NULL, NULL, NULL, NULL, NULL, NULL,
    handed_out + from_cancelled_runs, 0, 0, NULL, 0, 0, NULL, NULL, NULL, NULL, NULL,
    handed_out + from_cancelled_runs, handed_out, from_cancelled_runs, 0
FROM off_plan
WHERE period NOT IN (SELECT period FROM runs WHERE status = 'released');

CREATE VIEW history_agencies AS
SELECT period, first_day, last_day, month, agency,
    COALESCE(MAX(CASE WHEN record = agency THEN name END), MAX(name), MAX(name_today)) AS name,
    SUM(demand) / 100.0 AS demand, SUM(capacity) / 100.0 AS capacity, SUM(pounds) / 100.0 AS pounds, SUM(collected) / 100.0 AS collected,
    COALESCE(SUM(pounds) * 1.0 / NULLIF(SUM(demand), 0), 0) AS fill_rate,
    COALESCE(SUM(pounds) * 1.0 / NULLIF(SUM(capacity), 0), 0) AS utilization,
    COALESCE(MAX(CASE WHEN record = agency THEN reason END), MAX(reason)) AS reason,
    SUM(handed_out) AS handed_out, SUM(from_cancelled_runs) AS from_cancelled_runs
FROM (
        SELECT r.period, r.first_day, r.last_day, r.month, k.agency, k.record, a.name, NULL AS name_today,
            a.demand, a.capacity, a.pounds, a.collected, a.reason, 0.0 AS handed_out, 0.0 AS from_cancelled_runs
        FROM runs r
            JOIN allocations a ON a.run_id = r.id
            JOIN history_records k ON k.record = a.agency_id
        WHERE r.status = 'released' AND a.reason <> 'not-collection-day'
        UNION ALL
        SELECT o.period, o.first_day, o.last_day, o.month, o.agency, o.agency, NULL, a.name,
            0, 0, 0, NULL, NULL, o.handed_out, o.from_cancelled_runs
        FROM history_off_plan o JOIN agencies a ON a.id = o.agency
    ) parts
GROUP BY period, first_day, last_day, month, agency;

CREATE VIEW history_lines AS
SELECT r.period, r.first_day, r.month, k.agency, t.code AS lot, t.product, t.category, t.storage, t.program, t.good_until,
    SUM(l.pounds) / 100.0 AS pounds, SUM(l.pounds) * 1.0 / t.case_pounds AS cases,
    CASE WHEN MIN(l.first_visit) = MAX(l.last_visit) THEN MIN(l.first_visit) END AS visit
FROM runs r
    JOIN (
        SELECT a.run_id, a.agency_id, a.lot_id, a.pounds,
            (SELECT MIN(v.visit) FROM visit_lines v WHERE v.run_id = a.run_id AND v.agency_id = a.agency_id AND v.lot_id = a.lot_id) AS first_visit,
            (SELECT MAX(v.visit) FROM visit_lines v WHERE v.run_id = a.run_id AND v.agency_id = a.agency_id AND v.lot_id = a.lot_id) AS last_visit
        FROM allocation_lines a
    ) l ON l.run_id = r.id
    JOIN run_lots t ON t.run_id = r.id AND t.lot_id = l.lot_id
    JOIN history_records k ON k.record = l.agency_id
WHERE r.status = 'released'
GROUP BY r.period, r.first_day, r.month, k.agency, t.lot_id, t.code, t.product, t.category, t.storage, t.program, t.good_until, t.case_pounds;

CREATE VIEW history_visit_lines AS
SELECT r.period, r.first_day, r.month, k.agency, v.visit, t.code AS lot, t.product, t.category, t.storage, t.program, t.good_until,
    SUM(v.pounds) / 100.0 AS pounds, SUM(v.pounds) * 1.0 / t.case_pounds AS cases
FROM runs r
    JOIN visit_lines v ON v.run_id = r.id
    JOIN run_lots t ON t.run_id = r.id AND t.lot_id = v.lot_id
    JOIN history_records k ON k.record = v.agency_id
WHERE r.status = 'released'
GROUP BY r.period, r.first_day, r.month, k.agency, v.visit, t.lot_id, t.code, t.product, t.category, t.storage, t.program, t.good_until, t.case_pounds;

CREATE VIEW history_calendar AS
SELECT DISTINCT r.month, g.grain,
    CASE g.grain
        WHEN 'month' THEN r.month
        WHEN 'quarter' THEN SUBSTR(r.month, 1, 4) || '-Q' || CAST((CAST(SUBSTR(r.month, 6, 2) AS INTEGER) + 2) / 3 AS TEXT)
        ELSE SUBSTR(r.month, 1, 4)
    END AS period
FROM (SELECT month FROM runs WHERE status = 'released' UNION SELECT month FROM history_off_plan) r
    CROSS JOIN (SELECT 'month' AS grain UNION ALL SELECT 'quarter' UNION ALL SELECT 'year') g;

CREATE VIEW history_agency_rollups AS
SELECT c.grain, c.period, k.agency, a.name,
    SUM(m.demand) / 100.0 AS demand, SUM(m.pounds) / 100.0 AS pounds,
    CASE WHEN SUM(m.receipted) > 0 THEN SUM(m.collected) / 100.0 END AS collected,
    COALESCE(SUM(m.pounds) * 1.0 / NULLIF(SUM(m.demand), 0), 0) AS fill_rate,
    SUM(m.counted_demand) / 100.0 AS counted_demand, SUM(m.counted_capacity) / 100.0 AS counted_capacity,
    ROUND(SUM(m.handed_out), 2) AS handed_out, ROUND(SUM(m.from_cancelled_runs), 2) AS from_cancelled_runs
FROM history_calendar c
    JOIN (
        SELECT month, agency_id, demand, counted_demand, counted_capacity, pounds, collected, receipted,
            0.0 AS handed_out, 0.0 AS from_cancelled_runs
        FROM agency_months
        UNION ALL
        SELECT month, agency, 0, 0, 0, 0, 0, 0, handed_out, from_cancelled_runs FROM history_off_plan
    ) m ON m.month = c.month
    JOIN history_records k ON k.record = m.agency_id
    JOIN agencies a ON a.id = k.agency
GROUP BY c.grain, c.period, k.agency, a.name;

-- Food counts once, and each Gini comes from the agencies' sums in rank order.
CREATE VIEW history_rollups AS
WITH placed AS (
    SELECT c.grain, c.period, r.first_day, r.last_day, r.allocated, r.collected, r.returned, r.demand,
        CASE WHEN r.first_day = MIN(r.first_day) OVER same THEN r.supply + r.held_later + r.reserved ELSE r.new_supply END AS fresh,
        CASE WHEN r.first_day = MAX(r.first_day) OVER same THEN r.reserved ELSE 0 END AS reserved,
        CASE WHEN r.first_day = MAX(r.first_day) OVER same THEN r.allocated ELSE r.allocated - r.returned END AS shipped
    FROM runs r JOIN history_calendar c ON c.month = r.month
    WHERE r.status = 'released'
    WINDOW same AS (PARTITION BY c.grain, c.period)
), departures AS (
    SELECT month, lot_id, pounds, last_run_id FROM handouts
    UNION ALL
    SELECT r.month, e.lot_id, e.pounds, r.id
    FROM runs r JOIN stock_entries e ON e.period = r.period
    WHERE r.status = 'cancelled' AND r.released_at IS NOT NULL
        AND NOT EXISTS (SELECT 1 FROM runs n WHERE n.period = r.period AND n.id > r.id AND (n.released_at IS NOT NULL OR n.status = 'draft'))
), offers AS (
    SELECT c.grain, c.period, t.lot_id, MIN(r.id) AS first_run_id, MAX(t.offered + t.reserved + t.held_later) AS counted
    FROM run_lots t JOIN runs r ON r.id = t.run_id JOIN history_calendar c ON c.month = r.month
    WHERE r.status = 'released' AND t.lot_id IN (SELECT lot_id FROM departures)
    GROUP BY c.grain, c.period, t.lot_id
), not_offered AS (
    -- Food that left outside a plan before any of the row's runs could be offered it.
    SELECT c.grain, c.period, SUM(CASE WHEN o.first_run_id <= d.last_run_id THEN 0 ELSE d.pounds END) AS left_first,
        MAX(t.received - COALESCE(o.counted, 0)) AS room
    FROM departures d
        JOIN history_calendar c ON c.month = d.month
        JOIN lots t ON t.id = d.lot_id
        LEFT JOIN offers o ON o.grain = c.grain AND o.period = c.period AND o.lot_id = d.lot_id
    GROUP BY c.grain, c.period, d.lot_id
), parts AS (
    SELECT grain, period, first_day, last_day, 1 AS periods, allocated, collected, returned, demand, fresh, shipped,
        0 AS handed_out, 0 AS from_cancelled_runs, reserved
    FROM placed
    UNION ALL
    SELECT c.grain, c.period, o.first_day, o.last_day, 0, 0, NULL, 0, 0, 0, ROUND((o.handed_out + o.from_cancelled_runs) * 100),
        ROUND(o.handed_out * 100), ROUND(o.from_cancelled_runs * 100), 0
    FROM history_off_plan o JOIN history_calendar c ON c.month = o.month
    UNION ALL
    SELECT grain, period, NULL, NULL, 0, 0, NULL, 0, 0, CASE WHEN left_first < room THEN left_first ELSE room END, 0, 0, 0, 0
    FROM not_offered
    WHERE left_first > 0 AND room > 0
), food AS (
    SELECT grain, period, MIN(first_day) AS first_day, MAX(last_day) AS last_day, SUM(periods) AS periods,
        CASE WHEN SUM(fresh - reserved) > SUM(shipped) THEN SUM(fresh - reserved) ELSE SUM(shipped) END / 100.0 AS supply,
        SUM(reserved) / 100.0 AS reserved,
        SUM(allocated) / 100.0 AS allocated, SUM(shipped) / 100.0 AS shipped,
        SUM(collected) / 100.0 AS collected, SUM(returned) / 100.0 AS returned, SUM(demand) / 100.0 AS demand,
        SUM(allocated - returned + handed_out + from_cancelled_runs) / 100.0 AS distributed,
        SUM(handed_out) / 100.0 AS handed_out, SUM(from_cancelled_runs) / 100.0 AS from_cancelled_runs
    FROM parts
    GROUP BY grain, period
), ratios AS (
    SELECT grain, period, agency, pounds, counted_demand AS need, pounds / counted_demand AS fill, pounds / counted_capacity AS used,
        CASE WHEN pounds > demand THEN pounds - demand ELSE 0 END AS beyond_need
    FROM history_agency_rollups
    WHERE counted_demand > 0
), ranked AS (
    SELECT ratios.*, COUNT(*) OVER same AS n, SUM(need) OVER same AS all_need,
        ROW_NUMBER() OVER (PARTITION BY grain, period ORDER BY fill, agency) AS fill_rank,
        ROW_NUMBER() OVER (PARTITION BY grain, period ORDER BY used, agency) AS used_rank,
        SUM(need) OVER (PARTITION BY grain, period ORDER BY fill, agency) AS need_so_far
    FROM ratios
    WINDOW same AS (PARTITION BY grain, period)
), fairness AS (
    SELECT grain, period, SUM(beyond_need) AS beyond_need,
        SUM((2 * fill_rank - n - 1) * fill) / NULLIF(SUM(n * fill), 0) AS fill_gini,
        SUM((2 * used_rank - n - 1) * used) / NULLIF(SUM(n * used), 0) AS used_gini,
        SUM((2 * need_so_far - need - all_need) * pounds) / NULLIF(SUM(all_need * pounds), 0) AS people_gini
    FROM ranked
    GROUP BY grain, period
)
SELECT f.grain, f.period, f.first_day, f.last_day, f.periods, f.supply, f.allocated, f.supply - f.shipped AS left_over,
    f.collected, f.returned, f.demand, COALESCE(CASE WHEN f.allocated < f.demand THEN f.allocated ELSE f.demand END / NULLIF(f.demand, 0), 0) AS fill_rate,
    (f.shipped - COALESCE(e.beyond_need, 0)) / NULLIF(f.supply, 0) AS efficiency,
    1 - COALESCE(e.fill_gini, 0) AS equity, 1 - COALESCE(e.used_gini, 0) AS utiloquity, 1 - COALESCE(e.people_gini, 0) AS people_equity,
    f.distributed, f.handed_out, f.from_cancelled_runs, f.reserved
FROM food f LEFT JOIN fairness e ON e.grain = f.grain AND e.period = f.period;
