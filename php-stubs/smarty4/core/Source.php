<?php

/** Where a template comes from. */
class Smarty_Template_Source
{
    /** @var string|false|null */
    public $uid = null;

    /** @var string|null */
    public $resource = null;

    /** @var string|null */
    public $type = null;

    /** @var string|null */
    public $name = null;

    /** @var int|bool|null */
    public $timestamp = null;

    /** @var bool */
    public $exists = false;

    /** @var string|null */
    public $basename = null;

    /** @var self[]|null The sources that an extends resource joins. */
    public $components = null;

    /** @var object|null */
    public $handler = null;

    /** @var bool */
    public $isConfig = false;

    /** @var string|null */
    public $content = null;

    /** @var string|false|null */
    public $filepath = null;

    /** @var Smarty|null */
    public $smarty = null;

    /** @var string */
    public $compiler_class = 'Smarty_Internal_SmartyTemplateCompiler';

    /** @var string */
    public $template_lexer_class = 'Smarty_Internal_Templatelexer';

    /** @var string */
    public $template_parser_class = 'Smarty_Internal_Templateparser';

    /** @var string|null The file, where the file resource has found it. */
    private $foundPath = null;

    /** @var int|null The fingerprint of the policy that has allowed its location. */
    private $checkedUnder = null;

    /**
     * @param string $resource
     * @param string $type
     * @param string $name
     */
    public function __construct(Smarty $smarty, $resource, $type, $name)
    {
        $this->handler = Smarty_Resource::load($smarty, $type);
        [$this->smarty, $this->resource, $this->type, $this->name] = [$smarty, $resource, $type, $name];
    }

    /**
     * @param string|null $template_resource
     * @return Smarty_Template_Source
     */
    public static function load(
        ?Smarty_Internal_Template $_template = null,
        ?Smarty $smarty = null,
        $template_resource = null
    ) {
        return \SmartyNative\load_source(
            $_template,
            $smarty,
            $template_resource,
            is_a(static::class, Smarty_Template_Config::class, true)
        );
    }

    /** @return int|bool|null */
    public function getTimeStamp()
    {
        return \SmartyNative\source_timestamp($this);
    }

    /** @return string */
    public function getContent()
    {
        return \SmartyNative\source_content($this);
    }
}
