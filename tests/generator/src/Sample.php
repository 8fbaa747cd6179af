<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** One generated case: templates, a config file, data, settings, and what the application does. */
final class Sample
{
    public const ENTRY = 'main.tpl';

    /**
     * @param array<string, Piece|string> $files by name
     * @param array<string, mixed> $data
     * @param array<string, mixed> $settings properties of the Smarty object
     * @param array<Habit> $habits
     */
    public function __construct(
        public readonly array $files,
        public readonly array $data,
        public readonly array $settings,
        public readonly array $habits,
    ) {
    }

    /** The same with its files as text, which is all that a worker needs. */
    public function flattened(): self
    {
        return new self(array_map(strval(...), $this->files), $this->data, $this->settings, $this->habits);
    }

    /**
     * The same with its files edited.
     *
     * @param list<string>|null $names The files to edit, if not all.
     */
    public function replacing(string $pattern, string $replacement, ?array $names = null): self
    {
        $files = $this->flattened()->files;
        $chosen = $names === null ? $files : array_intersect_key($files, array_flip($names));
        $edited = preg_replace($pattern, $replacement, $chosen);
        return new self($edited + $files, $this->data, $this->settings, $this->habits);
    }

    public function unmerged(): self
    {
        $settings = array_diff_key($this->settings, ['merge_compiled_includes' => true]);
        return new self($this->replacing('/ inline}/', '}')->files, $this->data, $settings, $this->habits);
    }

    /** @return iterable<self> */
    public function smaller(): iterable
    {
        foreach (array_keys($this->settings) as $name) {
            $settings = array_diff_key($this->settings, [$name => true]);
            yield new self($this->files, $this->data, $settings, $this->habits);
        }
        foreach (array_keys($this->habits) as $position) {
            $habits = array_diff_key($this->habits, [$position => true]);
            yield new self($this->files, $this->data, $this->settings, $habits);
        }
        foreach ($this->files as $name => $file) {
            foreach ($file->smaller() as $smaller) {
                $files = array_replace($this->files, [$name => $smaller]);
                yield new self($files, $this->data, $this->settings, $this->habits);
            }
        }
    }

    /** Leaves out empty files, and data that no file mentions. */
    public function __toString(): string
    {
        $files = array_filter($this->flattened()->files, static fn (string $file) => $file !== '');
        $sources = implode("\n", $files);
        $isUsed = static fn (string $name) => preg_match("/\\\$$name\\b/", $sources) === 1;
        $data = array_filter($this->data, $isUsed, ARRAY_FILTER_USE_KEY);
        $rest = ['data' => $data, 'settings' => $this->settings, 'application' => array_values($this->habits)];
        return Report::table($files + array_filter($rest));
    }
}
