<?php

declare(strict_types=1);

namespace WidgetWorld\Forms;

use WidgetWorld\Model\{Record, Report, User, Week};

/**
 * A report as it is typed.
 *
 * @property-read string $headline
 * @property-read list<VisitRow> $rows The filled rows, then some blank ones.
 * @property-read list<string> $problems
 */
final class ReportForm extends Record
{
    private const MOST_VISITS = 50;
    private const FEWEST_ROWS = 5;
    private const SPARE_ROWS = 2;

    /**
     * @param list<VisitRow> $filled
     * @param list<string> $problems
     */
    private function __construct(string $headline, private readonly array $filled, array $problems)
    {
        $length = min(max(count($filled) + self::SPARE_ROWS, self::FEWEST_ROWS), self::MOST_VISITS);
        $rows = array_pad($filled, $length, new VisitRow());
        parent::__construct(compact('headline', 'rows', 'problems'));
    }

    public static function of(Report $report): self
    {
        return new self($report->headline, array_map(VisitRow::of(...), $report->visits), []);
    }

    /** @param list<array<string, string>> $typedRows */
    public static function submitted(string $headline, array $typedRows): self
    {
        $headline = trim($headline);
        $rows = array_map(fn (array $typed) => new VisitRow($typed), $typedRows);
        $filled = array_values(array_filter($rows, fn (VisitRow $row) => !$row->blank));

        $problems = [
            Line::problem($headline, 'the headline', 100),
            $filled ? null : 'Enter at least one visit.',
            count($filled) > self::MOST_VISITS ? 'A report holds at most ' . self::MOST_VISITS . ' visits.' : null,
        ];
        foreach ($filled as $index => $row) {
            foreach ($row->problems as $problem) {
                $problems[] = sprintf('Visit %d: %s', $index + 1, $problem);
            }
        }
        return new self($headline, $filled, array_values(array_filter($problems)));
    }

    /** Only for a form that has no problems. */
    public function toReport(User $author, Week $week): Report
    {
        $visits = array_map(fn (VisitRow $row) => $row->toVisit(), $this->filled);
        return new Report($author, $week, $this->headline, $visits);
    }
}
