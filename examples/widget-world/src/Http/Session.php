<?php

declare(strict_types=1);

namespace WidgetWorld\Http;

/** Who is logged in, the token that their forms must carry, and a notice for their next page. */
final class Session
{
    public function __construct(string $folder)
    {
        session_start([
            'name' => 'widget_world',
            'save_path' => $folder,
            'use_strict_mode' => true,
            'cookie_httponly' => true,
            'cookie_samesite' => 'Lax',
            'gc_maxlifetime' => 8 * 60 * 60,
            // Debian turns this off in favour of a cron job, which does not know our folder.
            'gc_probability' => 1,
        ]);
    }

    public function userId(): ?int
    {
        return $_SESSION['user_id'] ?? null;
    }

    public function logIn(int $userId): void
    {
        $this->startAfresh();
        $_SESSION['user_id'] = $userId;
    }

    /** Forgets the user, and makes worthless any id or token that somebody else has planted or seen. */
    public function startAfresh(): void
    {
        $_SESSION = [];
        session_regenerate_id(true);
    }

    public function csrfToken(): string
    {
        return $_SESSION['csrf_token'] ??= bin2hex(random_bytes(32));
    }

    public function accepts(string $csrfToken): bool
    {
        return hash_equals($this->csrfToken(), $csrfToken);
    }

    public function leaveNotice(string $notice): void
    {
        $_SESSION['notice'] = $notice;
    }

    public function takeNotice(): string
    {
        $notice = $_SESSION['notice'] ?? '';
        unset($_SESSION['notice']);
        return $notice;
    }
}
