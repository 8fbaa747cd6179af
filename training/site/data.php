<?php

/** What every page of the site is given. */

declare(strict_types=1);

$event = fn (int $id): object => new class ($id, "Open evening no. $id", ['hall' => 'North', 'seats' => $id % 6]) {
    /** @param array<string, mixed> $details */
    public function __construct(public int $id, public string $title, private array $details)
    {
    }

    public function __get(string $name): mixed
    {
        return $this->details[$name];
    }

    public function starts(): int
    {
        return 1_750_000_000 + $this->id * 90_000;
    }
};
$topic = fn (string $title, array ...$below): array => compact('title', 'below');
$weather = $topic('Weather', $topic('Wind'), $topic('Fog'));
$column = fn (string $type): array => ['type' => $type, 'shown' => 1, 'label' => ucfirst($type)];
$types = ['id' => 'number', 'name' => 'text', 'mail' => 'mail'];
$types += ['active' => 'flag', 'fee' => 'money', 'role' => 'choice'];

return [
    'title' => 'Rowing & Sailing Club',
    'user' => members(1)[0],
    'section' => 'members',
    'token' => 'c0ffee',
    'messages' => ['Your changes were saved.'],
    'menu' => ['members' => 'Members', 'events' => 'Events', 'boats' => 'Boats & gear', 'wiki' => 'Wiki'],
    'members' => members(60),
    'columns' => array_map($column, $types),
    'roles' => ['member' => 'Member', 'board' => 'Board', 'coach' => 'Coach', 'guest' => 'Guest'],
    'events' => array_map($event, range(1, 30)),
    'topics' => array_fill(0, 4, $topic('Safety', $weather, $topic('Capsizing'))),
];
