<?php

namespace Smarty\Template;

use Smarty\Resource\BasePlugin;
use Smarty\Smarty;
use Smarty\Template;

/** Where a template comes from. */
class Source
{
    use \SmartyNative\Common\SourceMembers;

    // From the trait: $uid to $content

    /** @var array */
    protected static $_incompatible_resources = [];

    /** @var Smarty|null */
    protected $smarty = null;

    /** @var string|null Where the file resource found it. */
    private $foundPath = null;

    /** @var int|null The fingerprint of the policy that has allowed its location. */
    private $checkedUnder = null;

    /**
     * @param string $type
     * @param string $name
     */
    public function __construct(Smarty $smarty, $type, $name)
    {
        $this->handler = BasePlugin::load($smarty, $type);
        [$this->smarty, $this->resource, $this->type, $this->name] = [$smarty, "$type:$name", $type, $name];
    }

    /**
     * @param string|null $template_resource
     * @return Source
     */
    public static function load(?Template $_template = null, ?Smarty $smarty = null, $template_resource = null)
    {
        return \SmartyNative\load_source(
            $_template,
            $smarty,
            $template_resource,
            is_a(static::class, Config::class, true)
        );
    }

    // From the trait: getTimeStamp() to getContent()

    public function getFilepath(): ?string
    {
        return \SmartyNative\source_path($this);
    }

    /** @return string */
    public function getBasename()
    {
        return $this->handler->getBasename($this);
    }

    public function getResourceName(): string
    {
        return (string) $this->name;
    }

    public function getFullResourceName(): string
    {
        return "$this->type:$this->name";
    }

    public function isConfig(): bool
    {
        return $this->isConfig;
    }

    /** @return Smarty */
    public function getSmarty()
    {
        return $this->smarty;
    }

    /** @return object */
    public function createCompiler()
    {
        return new \Smarty\Compiler\Template($this->smarty);
    }

    /** @return callable|null */
    protected static function getDefaultHandlerFunc(Smarty $smarty)
    {
        return $smarty->default_template_handler_func;
    }

    /**
     * @param mixed $default_handler
     * @return never
     */
    public function _getDefaultTemplate($default_handler)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
