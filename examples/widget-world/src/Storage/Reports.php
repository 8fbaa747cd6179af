<?php

declare(strict_types=1);

namespace WidgetWorld\Storage;

use WidgetWorld\Model\{Report, User, Visit, Week};

final class Reports
{
    public function __construct(private readonly Database $database, private readonly Users $users)
    {
    }

    public function find(int $authorId, string $weekId): ?Report
    {
        return $this->load('WHERE author_id = ? AND week = ?', [$authorId, $weekId])[0] ?? null;
    }

    /** @return list<Report> */
    public function writtenBy(User $author): array
    {
        return $this->load('WHERE author_id = ?', [$author->id]);
    }

    /** @return list<Report> */
    public function writtenFor(User $manager): array
    {
        return $this->load('WHERE author_id IN (SELECT id FROM users WHERE manager_id = ?)', [$manager->id]);
    }

    /** @return list<Report> */
    public function all(): array
    {
        return $this->load('', []);
    }

    /** Replaces whatever the author had saved for that week. */
    public function save(Report $report): void
    {
        $this->database->transaction(function () use ($report): void {
            $key = [$report->author->id, $report->week->id];
            $this->database->query('DELETE FROM reports WHERE author_id = ? AND week = ?', $key);
            $this->database->query(
                'INSERT INTO reports (author_id, week, headline) VALUES (?, ?, ?)',
                [...$key, $report->headline],
            );
            foreach ($report->visits as $visit) {
                $this->database->query(
                    'INSERT INTO visits (author_id, week, day, customer, notes, orders, expenses)
                    VALUES (?, ?, ?, ?, ?, ?, ?)',
                    [...$key, $visit->day, $visit->customer, $visit->notes, $visit->orders, $visit->expenses],
                );
            }
        });
    }

    /**
     * @param literal-string $where
     * @param list<int|string> $values
     * @return list<Report> The newest first.
     */
    private function load(string $where, array $values): array
    {
        return array_map(
            fn (array $row) => new Report(
                $this->users->find($row['author_id']),
                Week::fromId($row['week']),
                $row['headline'],
                $this->visits($row['author_id'], $row['week']),
            ),
            $this->database->query("SELECT * FROM reports $where ORDER BY week DESC, author_id", $values),
        );
    }

    /** @return list<Visit> */
    private function visits(int $authorId, string $weekId): array
    {
        $sql = 'SELECT day, customer, notes, orders, expenses FROM visits WHERE author_id = ? AND week = ? ORDER BY id';
        return array_map(fn (array $row) => new Visit(...$row), $this->database->query($sql, [$authorId, $weekId]));
    }
}
