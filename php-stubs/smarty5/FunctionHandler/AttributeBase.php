<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** The base of function tags that state their attributes in properties. */
abstract class AttributeBase implements AttributeFunctionHandlerInterface
{
    protected array $required_attributes = [];

    protected array $optional_attributes = [];

    protected array $shorttag_order = [];

    protected array $option_flags = [];

    protected bool $cacheable = true;

    /** @param array $params */
    abstract public function handle($params, Template $template): ?string;

    public function isCacheable(): bool
    {
        return $this->cacheable;
    }

    public function getSupportedAttributes(): array
    {
        $lists = ['required_attributes', 'optional_attributes', 'shorttag_order', 'option_flags'];
        return array_combine($lists, array_map(fn ($list) => $this->$list, $lists));
    }
}
