#include "model/sheets/vocabulary.hpp"

#include <algorithm>
#include <array>

namespace packlab::sheets {
namespace {

std::vector<Synonyms> words_for_roles() {
    return {
        {Word::length,
         "length lengths len long lange laenge longueur largo longitud lunghezza lengte comprimento compr dlugosc dl "
         "длина дл 长 长度 長"},
        {Word::width,
         "width wide breadth breite largeur larg ancho anchura larghezza breedte largura szerokosc szer ширина шир 宽 "
         "宽度 寬"},
        {Word::height,
         "height high tall hgt ht hohe hoehe hauteur haut alto altura altezza hoogte wysokosc wys высота выс 高 高度"},
        {Word::depth,
         "depth deep tiefe profondeur prof profundidad fondo profondita diepte profundidade glebokosc глубина 深 深度"},
        {Word::thickness,
         "thickness thick thk dicke starke staerke materialstarke epaisseur ep espesor grosor spessore dikte espessura "
         "esp grubosc grub толщина 厚 厚度"},
        {Word::size,
         "dimensions dimension dims size sizes meas measurement measurements masse abmessung abmessungen grosse "
         "groesse taille dimensiones medidas tamano dimensioni misure afmeting afmetingen maten dimensoes wymiary "
         "wymiar размер размеры габариты 尺寸 规格"},
        {Word::count,
         "quantity quantities qty qnty count copies menge anzahl anz stuckzahl stueckzahl quantite qte nombre nb nbre "
         "cantidad cant quantita qta aantal hoeveelheid quantidade qtd qtde ilosc liczba количество колво кол 数量 "
         "nooff numberoff nroff demand multiplicity"},
        {Word::amount, "amount"},
        {Word::stock,
         "stock instock available onhand inventory bestand lager verfugbar disponible existencias giacenza disponibile "
         "voorraad estoque stan остаток 库存"},
        {Word::weight, "weight mass wt wgt gewicht gew poids pds peso massa waga masa ciezar вес масса 重量 重"},
        {Word::payload,
         "payload capacity maxload loadlimit loadcapacity nutzlast zuladung traglast tragfahigkeit chargeutile "
         "cargautil cargamaxima portata laadvermogen ladownosc грузоподъемность 载重"},
        {Word::tare, "tare tara tarra empty emptyweight leergewicht eigengewicht poidsavide leeggewicht"},
        {Word::cost,
         "cost costs price preis kosten prix cout precio coste costo prezzo prijs preco custo cena koszt цена "
         "стоимость 价格 单价"},
        {Word::rotation,
         "rotation rotations orientation rotate canrotate rotatable allowrotation drehbar drehung drehen pivotable "
         "rotacion girar rotazione ruotabile draaibaar rotatie"},
        {Word::upright,
         "upright keepupright thissideup thiswayup aufrecht stehend debout verticale rechtop keepflat layflat flatonly "
         "keeplevel donottilt notilt donottip donotinvert sideup"},
        {Word::grain,
         "grain graindirection grained maserung faserrichtung fil sensdufil veta venatura nerf nerfrichting veio sloje "
         "uslojenie текстура 纹理"},
        {Word::enabled, "enabled enable include included active aktiv actif activo attivo actief"},
        {Word::disabled, "disabled exclude excluded skip inactive deaktiviert inactif"},
        {Word::diameter, "diameter dia diam durchmesser diametre diametro srednica диаметр 直径"},
        {Word::section,
         "section crosssection profile profil querschnitt perfil profilo profiel przekroj профиль сечение 截面"},
        {Word::oriented,
         "oriented fixedorientation norotate norotation donotrotate dontrotate lockrotation rotationlock "
         "orientationlocked"},
        {Word::load, "load loading"},
        {Word::label,
         "pos position row page priority prio cabinet room floor level zone aisle batch lot year week month day group "
         "index idx seq sequence rev revision drawing job invoice po zip postcode phone lp"},
        {Word::quality, "colour color decor dekor farbe couleur grade species timber wood alloy coating oberflache"},
    };
}

/// They tell one column for a role from another.
std::vector<Synonyms> qualifying_words() {
    return {
        {Word::carton,
         "carton ctn box case package pkg parcel crate pallet master karton kiste paket packstuck palette colis caisse "
         "caja bulto cartone collo scatola doos caixa коробка 箱 外箱 每箱"},
        {Word::cartons,
         "cartons ctns boxes cases packages pkgs parcels crates pallets kartons kisten pakete packstucke paletten "
         "palettes caisses cajas bultos cartoni colli kolli scatole dozen caixas kartonow коробок мест 箱数 件数"},
        {Word::piece,
         "piece pc unit item each ea product part panel article artikel teil einzel unitaire unite pieza unidad "
         "unitario pezzo stuk peca 单"},
        {Word::pieces,
         "pieces pcs units stuck stueck stk stck pces unites piezas unidades uds pezzi pz stuks pecas szt sztuk шт "
         "штук 个 件"},
        {Word::per, "per pro je par por"},
        {Word::total, "total ttl tot sum line gesamt summe totale totaal razem suma итого всего общий 总 合计"},
        {Word::number, "no nr num number numero nummer"},
        {Word::gross, "gross brutto brut bruto lordo брутто 毛"},
        {Word::net, "net nett netto neto liquido нетто 净"},
        {Word::raw,
         "raw rough cut cutting tocut blank roh zuschnitt debit coupe corte grezzo grezza taglio ruw ruwe zaag "
         "zaagmaat over oversize oversized sawn roughcut"},
        {Word::finished, "finished finish final fertig fini finie finale capable acabado finito finita afgewerkt"},
        {Word::inner,
         "inner inside internal interior usable innen lade interieur interieure utile interno interna binnen"},
        {Word::outer,
         "outer outside external exterior overall aussen exterieur exterieure externo externa esterno esterna buiten"},
        {Word::most,
         "max maximum maximal limit allowed permitted zul zulassig zulassiges maxi maximo maxima massimo massima "
         "maximaal maximale maks макс 最大"},
        {Word::filler,
         "of in the to by order ordered ship shipped shipping delivered delivery required needed packed container "
         "sheet board bar vehicle truck cargo optional bestell liefer versand de du des d en commandee commande del "
         "pedido pedida di ordinata ordine van bestelde besteld eur usd gbp euro reqd req chf pln czk sek nok dkk huf "
         "rub brl cny rmb jpy inr aud cad nzd zar mxn zl kr руб 元"},
        {Word::irrelevant,
         "volume vol cbm area surface volumen flache volumetric edge edges edging edgeband band banding holes grooving "
         "kante kanten chant chants door date owner note notes comment comments remark remarks tax sale regular code "
         "id class url image published featured visible visibility backorders sold reviews taxable paid checked done "
         "picked"},
        {Word::rule,
         "stack stacking tier tiers layers hazmat hazardous dangerous adr kerf trim stapel gerbage axle min minimum"},
    };
}

}  // namespace

const std::vector<Synonyms>& vocabulary() {
    static const std::vector<Synonyms> all = [] {
        std::vector<Synonyms> words = words_for_roles();
        std::ranges::copy(qualifying_words(), std::back_inserter(words));
        return words;
    }();
    return all;
}

std::string_view titles_of_names() {
    return "id sku itemid itemno itemnumber itemcode partno partnumber productid productcode articleno code ref "
           "reference name itemname productname label item part product article box container bin sheet type "
           "description merchantsku designation artikelnummer artikelnr artikel bezeichnung bauteil teil nom libelle "
           "referencia articulo descripcion pieza codice articolo nome descrizione naam omschrijving onderdeel mark "
           "marking peca descricao nazwa element czesc artykul наименование название деталь артикул товар 品名 名称 "
           "货号";
}

std::string_view titles_of_remarks() {
    return "name itemname productname product description itemdescription productdescription desc goods contents note "
           "notes comment comments remark remarks instructions handling handlinginstructions customer consignee "
           "bezeichnung beschreibung bemerkung bemerkungen hinweis kommentar kunde designation libelle remarque "
           "remarques "
           "commentaire client descripcion notas observaciones cliente descrizione omschrijving opmerking opmerkingen "
           "klant";
}

std::string_view words_for_banding() {
    return "edge edging edgeband edgebanding band banding eb kante chant canto bordo";
}

std::string_view words_for_edge(std::size_t edge) {
    constexpr std::array<std::string_view, 4> words{"l1 length1 long1 longueur1 front top vorne avant",
                                                    "l2 length2 long2 longueur2 back rear bottom hinten arriere",
                                                    "w1 b1 s1 width1 short1 largeur1 left links gauche",
                                                    "w2 b2 s2 width2 short2 largeur2 right rechts droite"};
    return words.at(edge);
}

std::string_view words_of_stacking() {
    return "nonstackable notstackable unstackable donotstack dontstack nostack nostacking toploadonly toponly "
           "nothingontop fragile nichtstapelbar zerbrechlich nongerbable noapilable";
}

std::string_view words_of_turning() {
    return "thissideup thiswayup keepupright keepflat layflat donottilt donottip donotrotate norotation";
}

std::string_view words_for_total() {
    return "total totals sum subtotal grandtotal summe zwischensumme gesamt gesamtsumme totale subtotale totaal "
           "subtotaal soustotal razem suma итого всего 合计 总计 小计";
}

std::string_view titles_of_stock() {
    return "container containers vehicles trucks fleet bins stock stocksheets stocklist fahrzeuge behalter lager "
           "platten conteneurs vehicules contenedores vehiculos contenitori veicoli voertuigen voorraad";
}

std::string_view words_for_yes() {
    return "yes y true 1 x ja j wahr oui vrai si verdadero vero waar sim tak да 是";
}

std::string_view words_for_no() {
    return "no n false 0 nein falsch non faux falso nee onwaar nao nie нет 否";
}

}  // namespace packlab::sheets
