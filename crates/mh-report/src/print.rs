//! Figures for print: vector PDF with its font embedded, and PNG.

use std::collections::BTreeSet;
use std::sync::Arc;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, fontdb};

use crate::figure::svg::PIXELS_PER_INCH;
use crate::{Error, Format};

/// It has Helvetica's widths, for which the figures are laid out, and Latin, Greek and Cyrillic.
const FONT: &[u8] = include_bytes!("../fonts/LiberationSans-Regular.ttf");
/// What journals ask of line art that has shading.
const DOTS_PER_INCH: f64 = 600.0;
/// A figure with hundreds of rows gets a lower resolution, so that it fits in memory.
const MOST_DOTS: f64 = 40e6;

/// Converts the SVG figures that it was made for.
pub(crate) struct Printer {
    options: usvg::Options<'static>,
}

pub(crate) struct Converted {
    /// One for each format.
    pub files: Vec<Vec<u8>>,
    /// The characters that came out as boxes.
    pub undrawn: Vec<char>,
}

impl Printer {
    /// The system's fonts are searched only for characters that ours lacks. So most figures are the
    /// same on every machine.
    pub(crate) fn for_figures<'a>(figures: impl Iterator<Item = &'a str>) -> Self {
        let mut fonts = fontdb::Database::new();
        let ours = fonts.load_font_source(fontdb::Source::Binary(Arc::new(FONT)))[0];
        let characters: BTreeSet<char> =
            figures.flat_map(str::chars).filter(|c| !c.is_ascii()).collect();
        let mut missing: Vec<char> =
            characters.into_iter().filter(|&c| !draws(&fonts, ours, c)).collect();
        if !missing.is_empty() {
            let mut system = fontdb::Database::new();
            system.load_system_fonts();
            let mut faces: Vec<&fontdb::FaceInfo> = system.faces().collect();
            faces.sort_by_key(|face| {
                let boldness = face.weight.0.abs_diff(fontdb::Weight::NORMAL.0);
                (
                    face.style != fontdb::Style::Normal,
                    boldness,
                    face.monospaced,
                    &face.post_script_name,
                )
            });
            for face in faces {
                let lacked = missing.len();
                missing.retain(|&c| !draws(&system, face.id, c));
                if missing.len() < lacked {
                    fonts.push_face_info(face.clone());
                }
            }
        }
        let font_resolver = usvg::FontResolver {
            select_font: Box::new(move |_, _| Some(ours)),
            ..usvg::FontResolver::default()
        };
        Self {
            options: usvg::Options { fontdb: Arc::new(fonts), font_resolver, ..Default::default() },
        }
    }

    /// `formats` are those of figures.
    pub(crate) fn convert(&self, svg: &str, formats: &[Format]) -> Result<Converted, Error> {
        let tree =
            usvg::Tree::from_str(svg, &self.options).map_err(Error::conversion("PDF or PNG"))?;
        let convert =
            |format: &Format| if *format == Format::Pdf { pdf(&tree) } else { png(&tree) };
        let files = formats.iter().map(convert).collect::<Result<_, _>>()?;
        Ok(Converted { files, undrawn: undrawn(tree.root()) })
    }
}

/// This looks at the glyphs, since a name in several scripts can fail though each has a font.
fn undrawn(group: &usvg::Group) -> Vec<char> {
    let of_node = |node: &usvg::Node| match node {
        usvg::Node::Group(inner) => undrawn(inner),
        usvg::Node::Text(text) => {
            let glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
            glyphs.filter(|glyph| glyph.id.0 == 0).flat_map(|glyph| glyph.text.chars()).collect()
        }
        _ => Vec::new(),
    };
    group.children().iter().flat_map(of_node).collect()
}

/// Whether a face has an outline for the character. Pictures, as of emoji, cannot be printed.
fn draws(fonts: &fontdb::Database, face: fontdb::ID, character: char) -> bool {
    let has_outline = |data: &[u8], index| {
        let face = ttf_parser::Face::parse(data, index).ok()?;
        face.glyph_bounding_box(face.glyph_index(character)?)
    };
    fonts.with_face_data(face, has_outline).flatten().is_some()
}

fn pdf(tree: &usvg::Tree) -> Result<Vec<u8>, Error> {
    let page = svg2pdf::PageOptions { dpi: PIXELS_PER_INCH as f32 };
    svg2pdf::to_pdf(tree, svg2pdf::ConversionOptions::default(), page)
        .map_err(Error::conversion("PDF"))
}

fn png(tree: &usvg::Tree) -> Result<Vec<u8>, Error> {
    let [width, height] = [tree.size().width(), tree.size().height()].map(f64::from);
    let scale = (DOTS_PER_INCH / PIXELS_PER_INCH).min((MOST_DOTS / (width * height)).sqrt());
    // Rounding down leaves no edge outside the white background.
    let [width, height] = [width, height].map(|side| ((side * scale) as u32).max(1));
    let mut image = Pixmap::new(width, height).expect("the size is limited");
    resvg::render(tree, Transform::from_scale(scale as f32, scale as f32), &mut image.as_mut());
    // Many publishers refuse a channel of opacity.
    let mut rgb = Vec::with_capacity(3 * image.pixels().len());
    image.data().chunks_exact(4).for_each(|pixel| rgb.extend_from_slice(&pixel[..3]));

    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let per_metre = (scale * PIXELS_PER_INCH / 0.0254).round() as u32;
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit }));
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(&rgb)?;
        writer.finish()
    });
    written.map_err(Error::conversion("PNG"))?;
    Ok(file)
}
