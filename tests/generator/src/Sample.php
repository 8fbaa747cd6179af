<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** One generated case: templates, a config file, data and settings. */
final class Sample
{
    public const ENTRY = 'main.tpl';

    /**
     * @param array<string, Piece|string> $files by name
     * @param array<string, mixed> $data
     * @param array<string, mixed> $settings properties of the Smarty object
     */
    public function __construct(
        public readonly array $files,
        public readonly array $data,
        public readonly array $settings,
    ) {
    }

    /** The same with its files as text, which is all that a worker needs. */
    public function flattened(): self
    {
        return new self(array_map(strval(...), $this->files), $this->data, $this->settings);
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
        return new self($edited + $files, $this->data, $this->settings);
    }

    public function unmerged(): self
    {
        $settings = array_diff_key($this->settings, ['merge_compiled_includes' => true]);
        return new self($this->replacing('/ inline}/', '}')->files, $this->data, $settings);
    }

    /** @return iterable<self> */
    public function smaller(): iterable
    {
        foreach (array_keys($this->settings) as $name) {
            yield new self($this->files, $this->data, array_diff_key($this->settings, [$name => true]));
        }
        foreach ($this->files as $name => $file) {
            foreach ($file->smaller() as $smaller) {
                yield new self(array_replace($this->files, [$name => $smaller]), $this->data, $this->settings);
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
        return Report::table($files + array_filter(['data' => $data, 'settings' => $this->settings]));
    }
}
