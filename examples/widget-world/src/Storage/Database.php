<?php

declare(strict_types=1);

namespace WidgetWorld\Storage;

use PDO;
use Throwable;
use WidgetWorld\Model\Week;

/** SQLite, through prepared statements. A new file gets the tables and the demonstration's data. */
final class Database
{
    private const DEMO_PASSWORD = 'widgets';
    private const SCRIPTS = __DIR__ . '/../../database';

    private readonly PDO $pdo;

    public function __construct(string $file, Week $thisWeek)
    {
        $this->pdo = new PDO("sqlite:$file");
        $this->pdo->exec('PRAGMA foreign_keys = ON');
        if ($this->isEmpty()) {
            // Another request may have filled it while we waited for the lock.
            $this->transaction(fn () => $this->isEmpty() ? $this->install($thisWeek) : null);
        }
    }

    /**
     * @param list<int|string|null> $values One for each `?`.
     * @return list<array<string, mixed>>
     */
    public function query(string $sql, array $values = []): array
    {
        $statement = $this->pdo->prepare($sql);
        $statement->execute($values);
        return $statement->fetchAll(PDO::FETCH_ASSOC);
    }

    public function transaction(callable $work): void
    {
        $this->pdo->exec('BEGIN IMMEDIATE');
        try {
            $work();
        } catch (Throwable $failure) {
            $this->pdo->exec('ROLLBACK');
            throw $failure;
        }
        $this->pdo->exec('COMMIT');
    }

    private function isEmpty(): bool
    {
        return !$this->query('SELECT 1 FROM sqlite_master LIMIT 1');
    }

    private function install(Week $thisWeek): void
    {
        $this->pdo->exec(file_get_contents(self::SCRIPTS . '/schema.sql'));
        $this->pdo->exec(file_get_contents(self::SCRIPTS . '/demo.sql'));
        foreach ($this->query('SELECT id FROM users') as ['id' => $id]) {
            $hash = password_hash(self::DEMO_PASSWORD, PASSWORD_DEFAULT);
            $this->query('UPDATE users SET password_hash = ? WHERE id = ?', [$hash, $id]);
        }
        foreach ($this->query('SELECT week FROM reports') as ['week' => $weeksAgo]) {
            $this->query('UPDATE reports SET week = ? WHERE week = ?', [
                $thisWeek->earlier((int) $weeksAgo)->id,
                $weeksAgo,
            ]);
        }
    }
}
