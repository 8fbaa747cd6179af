<?php

declare(strict_types=1);

namespace WidgetWorld\Storage;

use WidgetWorld\Model\User;

final class Users
{
    public function __construct(private readonly Database $database)
    {
    }

    public function find(?int $id): ?User
    {
        $sql = 'SELECT id, name, email, role, manager_id AS managerId FROM users WHERE id = ?';
        $rows = $this->database->query($sql, [$id]);
        return $rows ? new User($rows[0]) : null;
    }

    public function authenticate(string $login, string $password): ?User
    {
        $rows = $this->database->query('SELECT id, password_hash FROM users WHERE login = ?', [$login]);
        if (!$rows) {
            // Take as long as a real check, so that the delay does not tell which logins exist.
            password_hash('', PASSWORD_DEFAULT);
            return null;
        }
        return password_verify($password, $rows[0]['password_hash']) ? $this->find($rows[0]['id']) : null;
    }
}
